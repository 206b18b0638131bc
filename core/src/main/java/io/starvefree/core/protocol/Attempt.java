package io.starvefree.core.protocol;

import io.starvefree.core.CountingSemaphore;
import java.util.concurrent.TimeUnit;

/**
 * How long one call is willing to wait, over all the semaphores that it takes. It lets a protocol
 * be written once for all four ways to lock.
 */
final class Attempt {
  private static final long NO_WAIT = -1;
  private static final long THROUGH_INTERRUPTS = -2;
  private static final long UNTIL_INTERRUPTED = -3;

  static final Attempt IMMEDIATE = new Attempt(NO_WAIT, 0);
  static final Attempt UNINTERRUPTIBLE = new Attempt(THROUGH_INTERRUPTS, 0);
  static final Attempt INTERRUPTIBLE = new Attempt(UNTIL_INTERRUPTED, 0);

  /** Nanoseconds from the start, or one of the negative constants. */
  private final long limit;

  private final long start;

  private Attempt(long limit, long start) {
    this.limit = limit;
    this.start = start;
  }

  /**
   * Initialises this class, and finds those of the JDK that a wait uses. If a first wait did that
   * on a full heap, no later one could work.
   */
  static void initialise() {
    Object[] unused = {
      System.class, Thread.class, Math.class, InterruptedException.class, TimeUnit.NANOSECONDS
    };
  }

  /** Starts the clock on an attempt that lasts at most the given time. */
  static Attempt timed(long nanos) {
    return new Attempt(Math.max(0, nanos), System.nanoTime());
  }

  /**
   * Takes a permit that is free, or briefly held, in order to unlock or to undo a step. If waiting
   * for it throws, this polls instead, since stopping halfway out would break the lock for good. It
   * throws only what the semaphore's untimed try does, and has then taken nothing.
   */
  static void takeToLeave(CountingSemaphore mutex) {
    try {
      mutex.acquireUninterruptibly();
    } catch (RuntimeException | Error cannotWait) {
      boolean mayYield = true;
      while (!mutex.tryAcquire()) {
        mayYield = mayYield && tryYield();
      }
    }
  }

  /** Returns false on a thread that may not yield, such as an event loop that a tool watches. */
  @SuppressWarnings("ThreadPriorityCheck") // The yield is a hint only.
  private static boolean tryYield() {
    try {
      Thread.yield();
      return true;
    } catch (RuntimeException | Error refused) {
      return false;
    }
  }

  private boolean acquire(CountingSemaphore semaphore) throws InterruptedException {
    if (limit == THROUGH_INTERRUPTS) {
      semaphore.acquireUninterruptibly();
      return true;
    }
    if (limit == UNTIL_INTERRUPTED) {
      semaphore.acquire();
      return true;
    }
    return limit == NO_WAIT
        ? semaphore.tryAcquire()
        : semaphore.tryAcquire(limit - (System.nanoTime() - start), TimeUnit.NANOSECONDS);
  }

  /** Takes a permit. An interrupt is one more way to fail, and leaves the interrupt flag set. */
  boolean take(CountingSemaphore semaphore) {
    try {
      return acquire(semaphore);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return false;
    }
  }

  /** Takes a permit, or else undoes the step before, even if the semaphore throws. */
  boolean takeOrUndo(CountingSemaphore semaphore, Runnable undo) {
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
