package io.starvefree.core.protocol;

import io.starvefree.core.CountingSemaphore;
import java.util.concurrent.TimeUnit;

/**
 * How long one call is willing to wait, over all the semaphores that it takes. It lets a protocol
 * be written once for all four ways to lock.
 */
@FunctionalInterface
interface Attempt {
  Attempt IMMEDIATE = CountingSemaphore::tryAcquire;

  Attempt UNINTERRUPTIBLE =
      semaphore -> {
        semaphore.acquireUninterruptibly();
        return true;
      };

  Attempt INTERRUPTIBLE =
      semaphore -> {
        semaphore.acquire();
        return true;
      };

  /** Starts the clock on an attempt that lasts at most the given time. */
  static Attempt timed(long nanos) {
    long limit = Math.max(0, nanos);
    long start = System.nanoTime();
    return semaphore ->
        semaphore.tryAcquire(limit - (System.nanoTime() - start), TimeUnit.NANOSECONDS);
  }

  /**
   * Takes a briefly held mutex in order to unlock or to undo a step. If waiting for it throws, this
   * polls instead, since stopping halfway out would break the lock for good.
   */
  @SuppressWarnings("ThreadPriorityCheck") // The yield is a hint only.
  static void takeToLeave(CountingSemaphore mutex) {
    try {
      mutex.acquireUninterruptibly();
    } catch (RuntimeException | Error cannotWait) {
      while (!mutex.tryAcquire()) {
        Thread.yield();
      }
    }
  }

  boolean acquire(CountingSemaphore semaphore) throws InterruptedException;

  /** Takes a permit. An interrupt is one more way to fail, and leaves the interrupt flag set. */
  default boolean take(CountingSemaphore semaphore) {
    try {
      return acquire(semaphore);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return false;
    }
  }

  /** Takes a permit, or else undoes the step before, even if the semaphore throws. */
  default boolean takeOrUndo(CountingSemaphore semaphore, Runnable undo) {
    boolean taken = false;
    try {
      taken = take(semaphore);
      return taken;
    } finally {
      if (!taken) {
        undo.run();
      }
    }
  }
}
