package io.starvefree.lab.check.threads;

import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/** Waits for a state to be observed. */
public final class Await {
  /** The system property that sets how many milliseconds of waiting count as a hang. */
  public static final String LIMIT_PROPERTY = "starvefree.hangMillis";

  /** How long a wait may last before it counts as a hang. */
  public static final Duration LIMIT = Duration.ofMillis(Long.getLong(LIMIT_PROPERTY, 30_000));

  private static final int SPINS = 64;
  private static final long NAP_NANOS = 50_000;

  private Await() {}

  /**
   * Returns once the state holds.
   *
   * @param what completes "waiting for", as in "the writer to queue"
   * @throws Hang if it does not hold within {@link #LIMIT}
   */
  public static void until(String what, BooleanSupplier state) {
    if (!within(LIMIT, state)) {
      throw hang(what);
    }
  }

  /** Tells whether the state came to hold within the given time. Keeps the interrupt flag. */
  public static boolean within(Duration limit, BooleanSupplier state) {
    long start = System.nanoTime();
    boolean interrupted = false;
    try {
      for (long polls = 0; !state.getAsBoolean(); polls++) {
        if (System.nanoTime() - start > limit.toNanos()) {
          return state.getAsBoolean();
        }
        if (polls < SPINS) {
          Thread.onSpinWait();
        } else {
          interrupted |= Thread.interrupted();
          LockSupport.parkNanos(NAP_NANOS);
        }
      }
      return true;
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  static Hang hang(String what) {
    return new Hang("still waiting after " + LIMIT.toMillis() + " ms for " + what);
  }
}
