package io.starvefree.lab.workload;

import java.util.function.BooleanSupplier;

/**
 * The thread that comes now and then: it sleeps, takes the lock, and releases it at once.
 *
 * <p>Every wait that overlaps the measurement counts, from its call. One that outlasts the
 * measurement counts up to its end, because a starved request gets in only once the busy threads
 * have stopped.
 */
public final class Requester extends Caller {
  private static final int SHORTEST_SLEEP_NANOS = 100_000;
  private static final int LONGEST_SLEEP_NANOS = 500_000;

  private final Stripe<?, ?> lock;
  private final boolean writes;
  private final BooleanSupplier section;

  private long enteredAt;

  /** The section runs under the lock, and tells whether the lock had kept the others out. */
  Requester(Stripe<?, ?> lock, boolean writes, BooleanSupplier section, int index) {
    super(new Mix(0, 0, 0), index, 1);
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
    sleepUntil(origin + due);
    long asked = now();
    finishOperation(writes ? lock.write(this, work) : lock.read(this, work));
    long until = measuringUntil;
    if (enteredAt >= measuringFrom && asked < until) {
      waits().record(Math.min(enteredAt, until) - asked);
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
}
