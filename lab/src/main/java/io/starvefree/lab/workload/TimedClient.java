package io.starvefree.lab.workload;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.HdrHistogram.Histogram;

/**
 * A client that times each wait for the lock.
 *
 * <p>In a closed loop, a wait runs from the call. In an open loop, operations are due on a
 * timetable and a wait runs from when its operation was due, so a thread that is held up also
 * counts the operations that it could not start meanwhile.
 *
 * @param <L> the type of the lock's sides
 */
public final class TimedClient<L> extends Client<L> implements Timed {
  private static final long LONGEST_WAIT = TimeUnit.HOURS.toNanos(2);

  /**
   * A sleep overshoots by about this much, so a thread with a processor of its own spins for the
   * rest.
   */
  private static final long SLEEP_MARGIN = TimeUnit.MICROSECONDS.toNanos(100);

  /** How soon a sleeping client notices that it has been stopped. */
  private static final long LONGEST_SLEEP = TimeUnit.MILLISECONDS.toNanos(20);

  private static final int BACKLOG_STEPS = 200;

  private final Histogram waits;

  /** The time between this client's operations in an open loop; zero in a closed one. */
  private final double interval;

  /** Where this client's timetable starts, so that the clients' turns are evenly spread. */
  private final double offset;

  /** Zero with more threads than processors, where a spin could keep a lock's holder waiting. */
  private final long spinMargin;

  private volatile boolean measuring;

  /** Published by the write to {@link #measuring}. */
  private long measuringFrom;

  private boolean recording;
  private long origin;
  private long turn;
  private long enteredAt;
  private long longest;
  long s00, s01, s02, s03, s04, s05, s06, s07, s08, s09, s10, s11, s12, s13, s14, s15;

  /** Makes one of {@code threads} clients. A rate of zero operations a second is a closed loop. */
  public TimedClient(
      Subject<L> subject, SharedPair pair, Mix mix, int index, int threads, long rate) {
    super(subject, pair, mix, index);
    // Two digits take 37 kB a thread.
    this.waits = new Histogram(LONGEST_WAIT, threads <= 2_000 ? 2 : 1);
    this.interval = rate == 0 ? 0 : 1e9 * threads / rate;
    this.spinMargin = threads <= Runtime.getRuntime().availableProcessors() ? SLEEP_MARGIN : 0;
    this.offset = interval * index / threads;
  }

  /** Gives the waits that ended after measuring started. The client must have finished. */
  @Override
  public Histogram waits() {
    return waits;
  }

  @Override
  public long longestWait() {
    return longest;
  }

  @Override
  public void startMeasuring(long now) {
    measuringFrom = now;
    measuring = true;
  }

  @Override
  public void run() {
    origin = System.nanoTime();
    super.run();
    if (interval > 0 && isRecording()) {
      recordBacklog();
    }
  }

  @Override
  public long read(long state) {
    enteredAt = System.nanoTime();
    return super.read(state);
  }

  @Override
  public long write(long state) {
    enteredAt = System.nanoTime();
    return super.write(state);
  }

  @Override
  void step() {
    if (interval == 0) {
      long asked = System.nanoTime();
      operate();
      if (measuring) {
        record(enteredAt - asked, 1);
      }
      return;
    }
    boolean counts = isRecording();
    long due = due();
    if (awaitTurn(due)) {
      operate();
      turn++;
      if (counts) {
        record(enteredAt - due, 1);
      }
    }
  }

  /** Starts the timetable afresh when measuring starts, which drops the lead-in's backlog. */
  private boolean isRecording() {
    if (!recording && measuring) {
      recording = true;
      origin = measuringFrom;
      turn = 0;
    }
    return recording;
  }

  private long due() {
    return origin + (long) (offset + interval * (double) turn);
  }

  /** Waits until an operation is due. Gives up if the timetable ends or starts afresh. */
  private boolean awaitTurn(long due) {
    for (long early = due - System.nanoTime(); early > 0; early = due - System.nanoTime()) {
      if (isStopped() || recording != measuring) {
        return false;
      }
      if (early > spinMargin) {
        LockSupport.parkNanos(Math.min(early - spinMargin, LONGEST_SLEEP));
      } else {
        Thread.onSpinWait();
      }
    }
    return true;
  }

  /** Operations that fell due and were never started have waited at least until now. */
  private void recordBacklog() {
    long late = System.nanoTime() - due();
    long missed = late < 0 ? 0 : 1 + (long) ((double) late / interval);
    long perStep = 1 + missed / BACKLOG_STEPS;
    for (long done = 0; done < missed; done += perStep) {
      record(late - (long) (interval * (double) done), Math.min(perStep, missed - done));
    }
  }

  private void record(long wait, long count) {
    longest = Math.max(longest, wait);
    waits.recordValueWithCount(Math.max(0, Math.min(wait, LONGEST_WAIT)), count);
  }
}
