package io.starvefree.lab.workload;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.HdrHistogram.Histogram;

/**
 * The thread that comes now and then: it sleeps, takes the lock, and releases it at once.
 *
 * <p>Every wait that overlaps the measurement counts, from its call. One that outlasts the
 * measurement counts up to its end, because a starved request gets in only once the busy threads
 * have stopped.
 */
public final class Requester extends Worker implements Timed {
  private static final int SHORTEST_SLEEP_NANOS = 100_000;
  private static final int LONGEST_SLEEP_NANOS = 500_000;
  private static final long LONGEST_WAIT = TimeUnit.HOURS.toNanos(2);

  private final Stripe<?, ?> lock;
  private final boolean writes;
  private final BooleanSupplier section;
  private final Histogram waits = new Histogram(LONGEST_WAIT, 2);

  /** The times below count from here, so that none is negative. */
  private final long origin = System.nanoTime();

  private volatile long measuringFrom = Long.MAX_VALUE;
  private volatile long measuringUntil = Long.MAX_VALUE;
  private long enteredAt;
  private long longest;

  /** The section runs under the lock, and tells whether the lock had kept the others out. */
  Requester(Stripe<?, ?> lock, boolean writes, BooleanSupplier section, int index) {
    super(new Mix(0, 0, 0), index);
    this.lock = lock;
    this.writes = writes;
    this.section = section;
  }

  /** Has a loop of its own, so that the JIT sees only busy threads in theirs. */
  @Override
  public void run() {
    while (!isStopped()) {
      step();
    }
  }

  @Override
  void step() {
    long due = now() + SHORTEST_SLEEP_NANOS + rollBelow(LONGEST_SLEEP_NANOS - SHORTEST_SLEEP_NANOS);
    long asked = now();
    // A wake-up left over from the lock can end a park early.
    while (asked < due) {
      LockSupport.parkNanos(due - asked);
      asked = now();
    }
    finishOperation(writes ? lock.write(this, work) : lock.read(this, work));
    long until = measuringUntil;
    if (enteredAt >= measuringFrom && asked < until) {
      long wait = Math.min(enteredAt, until) - asked;
      longest = Math.max(longest, wait);
      waits.recordValue(Math.min(wait, LONGEST_WAIT));
    }
  }

  @Override
  public long read(long state) {
    enteredAt = now();
    if (!section.getAsBoolean()) {
      report("the request got in while the lock had no room for it");
    }
    return state;
  }

  @Override
  public long write(long state) {
    return read(state);
  }

  private long now() {
    return System.nanoTime() - origin;
  }

  @Override
  public void startMeasuring(long now) {
    measuringFrom = now - origin;
  }

  @Override
  public void stopMeasuring(long now) {
    measuringUntil = now - origin;
  }

  @Override
  public Histogram waits() {
    return waits;
  }

  @Override
  public long longestWait() {
    return longest;
  }
}
