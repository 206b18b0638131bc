package io.starvefree.park;

import io.starvefree.park.internal.platform.Platform;

/**
 * How long a waiter stays on its processor before it parks. Only speed depends on anything here.
 */
final class Polling {
  /** A few microseconds: enough for a short hold on another processor to end. */
  private static final int HEAD_SPINS = 128;

  /** In a line longer than this for each processor, a round of yields costs more than a wake-up. */
  private static final int YIELDERS_PER_PROCESSOR = 8;

  private static final long REMOVAL_NANOS = 5_000_000;

  private Polling() {}

  /** Whether polling can pay: on one processor it only delays the thread that it waits for. */
  static boolean isUseful() {
    return Platform.processors() > 1;
  }

  /** Whether to wake a head before its turn. A virtual thread wakes too cheaply to need it. */
  static boolean wakesEarly(Waiter head) {
    return isUseful() && !Platform.isVirtual(head.thread);
  }

  /** Polls for a while. Returns whether the waiter's status has changed from the given one. */
  static boolean awaitChange(WaitQueue queue, Waiter waiter, byte status, long nanos) {
    if (!isUseful()) {
      return false;
    }
    int line = queue.announced();
    boolean next = line <= 1 || queue.head() == waiter;
    if (next && spin(waiter, status, HEAD_SPINS)) {
      return true;
    }
    // Where overtaking is allowed, only a head that was woken early in a drain is due soon.
    boolean dueSoon =
        queue.isStrict()
            ? next || line <= YIELDERS_PER_PROCESSOR * Platform.processors()
            : next && status == Waiter.SPINNING;
    return dueSoon
        && !Platform.isVirtual(waiter.thread)
        && Yielding.awaitChange(waiter, status, nanos);
  }

  /**
   * Gives the consumer a moment to remove a cancelled waiter. Only a consumer or producer that has
   * lost its processor makes this last, and the limit keeps a timeout from depending on it.
   */
  static void awaitRemoval(Waiter cancelled) {
    long start = Platform.nanoTime();
    for (int turn = 0; !cancelled.removed && Platform.nanoTime() - start < REMOVAL_NANOS; turn++) {
      spinThenYield(turn);
    }
  }

  /** One turn of a wait for another thread to finish a few steps. */
  static void spinThenYield(int turn) {
    if (turn < HEAD_SPINS && isUseful()) {
      Platform.onSpinWait();
    } else {
      Platform.yieldProcessor();
    }
  }

  /** Spins for at most so many pauses. Returns whether the status has changed. */
  static boolean spin(Waiter waiter, byte status, int pauses) {
    for (int pause = 0; pause < pauses; pause++) {
      if (waiter.status() != status) {
        return true;
      }
      Platform.onSpinWait();
    }
    return false;
  }
}
