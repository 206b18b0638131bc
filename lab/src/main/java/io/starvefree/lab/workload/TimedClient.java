package io.starvefree.lab.workload;

import java.util.concurrent.TimeUnit;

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

  /**
   * A sleep overshoots by about this much, so a thread with a processor of its own spins for the
   * rest.
   */
  private static final long SLEEP_MARGIN = TimeUnit.MICROSECONDS.toNanos(100);

  private final WaitLog waits;

  /** The time between this client's operations in an open loop; zero in a closed one. */
  private final double interval;

  /** Where this client's timetable starts, so that the clients' turns are evenly spread. */
  private final long origin;

  /** Zero with more threads than processors, where a spin could keep a lock's holder waiting. */
  private final long spinMargin;

  private volatile boolean measuring;

  /** Published by the write to {@link #measuring}. */
  private long measuringFrom;

  /** Published by {@link #stop}. */
  private long measuringUntil;

  private boolean recording;

  private long turn;
  private long enteredAt;

  long s00, s01, s02, s03, s04, s05, s06, s07, s08, s09, s10, s11, s12, s13, s14, s15;

  /**
   * Makes one of {@code threads} clients, which share the {@code System.nanoTime} at which their
   * timetable starts. A rate of zero operations a second is a closed loop.
   */
  TimedClient(
      Subject<L> subject, SharedPair pair, Mix mix, int index, int threads, long rate, long start) {
    super(subject, pair, mix, index);
    this.waits = new WaitLog(threads);
    this.interval = rate == 0 ? 0 : 1e9 * threads / rate;
    this.spinMargin = threads <= Runtime.getRuntime().availableProcessors() ? SLEEP_MARGIN : 0;
    this.origin = start + (long) (interval * index / threads);
  }

  /** Gives the waits of the measurement. The client must have finished. */
  @Override
  public WaitLog waits() {
    return waits;
  }

  @Override
  public void startMeasuring(long now) {
    measuringFrom = now;
    measuring = true;
  }

  @Override
  public void stopMeasuring(long now) {
    measuringUntil = now;
  }

  @Override
  public void run() {
    long start = System.nanoTime();
    if (!isRecording()) {
      skipTo(start);
    }
    super.run();
    if (interval > 0 && isRecording()) {
      waits.recordBacklog(measuringUntil - due(), interval);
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
        waits.record(enteredAt - asked);
      }
      return;
    }
    long due = due();
    if (sleepUntil(due - spinMargin)) {
      while (due - System.nanoTime() > 0) {
        Thread.onSpinWait();
      }
      turn++;
      operate();
      if (isRecording() && due - measuringFrom >= 0) {
        waits.record(enteredAt - due);
      }
    }
  }

  /** Drops the lead-in's backlog when measuring starts. */
  private boolean isRecording() {
    if (!recording && measuring) {
      recording = true;
      skipTo(measuringFrom);
    }
    return recording;
  }

  private void skipTo(long time) {
    if (interval > 0) {
      turn = Math.max(turn, (long) Math.ceil((double) (time - origin) / interval));
    }
  }

  private long due() {
    return origin + (long) (interval * (double) turn);
  }
}
