package io.starvefree.simulator.internal.run;

import java.util.concurrent.TimeUnit;

/** The clock of one run. It moves when it is read, and when a wait with a time limit runs out. */
public final class Time {
  /** The limit of a wait that has none. */
  public static final long FOREVER = Long.MAX_VALUE;

  /** A wait up to this long may run out at any step. A longer one waits until all else is idle. */
  static final long BRIEF = TimeUnit.MILLISECONDS.toNanos(100);

  /** A longer wait never runs out, so that {@code Long.MAX_VALUE} in any unit means for ever. */
  static final long LONGEST = TimeUnit.DAYS.toNanos(365);

  /** An arbitrary date, at which the wall clock starts. */
  private static final long FIRST_MILLIS = 1_000_000_000_000L;

  private static final long SLOWEST_TICK = TimeUnit.SECONDS.toNanos(1);
  private static final int IDLE_STEPS_PER_TICK = 16;
  private static final int PAUSES_BEFORE_HURRYING = 2_000;

  private final long origin;
  private final Choices choices;

  /** Nanoseconds since the run began. */
  long elapsed;

  Time(long origin, Choices choices) {
    this.origin = origin;
    this.choices = choices;
  }

  /** Time speeds up for a thread that polls, so that any deadline that it watches comes. */
  public long nanoTime(Actor self) {
    if (!self.isOutside()) {
      choices.noteUnbounded();
      self.run.heap.catchUp(self);
      self.view.passBarrier();
      boolean polls =
          self.pausesUnanswered > PAUSES_BEFORE_HURRYING || self.idleSteps > Scheduler.DROWSY;
      elapsed +=
          polls && self.run.scheduler.allAreIdle()
              ? SLOWEST_TICK
              : choices.tick() * (1 + self.idleSteps / IDLE_STEPS_PER_TICK);
    }
    return origin + (self.isOutside() ? 0 : elapsed);
  }

  public long currentTimeMillis(Actor self) {
    return FIRST_MILLIS + TimeUnit.NANOSECONDS.toMillis(nanoTime(self) - origin);
  }
}
