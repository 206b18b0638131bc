package io.starvefree.park;

/**
 * How long a waiter stays on its processor before it parks. Only speed depends on anything here.
 */
final class Polling {
  private static final int HEAD_SPINS = Integer.getInteger("t.headSpins", 128);
  private static final int YIELDS = Integer.getInteger("t.yields", 32);
  private static final int YIELD_LINE = Integer.getInteger("t.yieldLine", 8);
  private static final boolean EARLY = Integer.getInteger("t.early", 1) == 1;

  private static final long REMOVAL_NANOS = 5_000_000;

  private Polling() {}

  /** Whether polling can pay: on one processor it only delays the thread that it waits for. */
  static boolean isUseful() {
    return Platform.processors() > 1;
  }

  static boolean wakesEarly(Waiter head) {
    return EARLY && isUseful() && !Platform.isVirtual(head.thread);
  }

  /** Polls for a while. Returns whether the waiter's status has changed from the given one. */
  static boolean awaitChange(WaitQueue queue, Waiter waiter, byte status, long nanos) {
    if (!isUseful()) {
      return false;
    }
    int line = queue.announced();
    if ((line <= 1 || queue.head() == waiter) && spin(waiter, status, HEAD_SPINS)) {
      return true;
    }
    if (!queue.isStrict() || Platform.isVirtual(waiter.thread)) {
      return false;
    }
    if (line > YIELD_LINE * Platform.processors() && queue.head() != waiter) {
      return false;
    }
    long start = Platform.nanoTime();
    for (int i = 0; i < YIELDS && Platform.nanoTime() - start < nanos; i++) {
      Platform.yieldProcessor();
      if (waiter.status() != status) {
        return true;
      }
    }
    return false;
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
