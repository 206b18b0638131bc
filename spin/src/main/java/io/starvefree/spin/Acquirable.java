package io.starvefree.spin;

/** Builds the interruptible and timed forms of locks and semaphores from two operations. */
abstract class Acquirable {

  /** Acquires if that needs no wait. */
  abstract boolean acquireNow();

  /**
   * Acquires within a limit as {@link Waiting} defines it. After false or a throw, the caller holds
   * nothing and has no place in line.
   */
  abstract boolean acquireWithin(long limit);

  final void acquireUnlessInterrupted() throws InterruptedException {
    throwIfInterrupted();
    if (!acquireWithin(Waiting.UNTIMED)) {
      Thread.interrupted(); // Only an interrupt ends this wait, and the exception replaces it.
      throw new InterruptedException();
    }
  }

  final boolean acquireTimed(long nanos) throws InterruptedException {
    throwIfInterrupted();
    if (nanos <= 0) {
      return acquireNow();
    }
    if (acquireWithin(nanos)) {
      return true;
    }
    throwIfInterrupted();
    return false;
  }

  private static void throwIfInterrupted() throws InterruptedException {
    if (Thread.interrupted()) {
      throw new InterruptedException();
    }
  }
}
