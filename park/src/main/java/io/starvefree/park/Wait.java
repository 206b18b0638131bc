package io.starvefree.park;

import io.starvefree.park.internal.events.WaitEvents;
import io.starvefree.park.internal.platform.Platform;

/** A waiting thread's side of the {@link WaitQueue}: join, poll, park, and perhaps give up. */
final class Wait {
  /** The time limit of a wait that has none. Real limits are positive. */
  static final long FOREVER = -1;

  private static final Object UPGRADE_BLOCKER = new StarveFreeReadWriteLockUpgrade();

  private Wait() {}

  /**
   * Joins the line and waits. Returns true once granted. Returns false, having left the line, if
   * the time ran out or an interruptible wait was interrupted. The interrupt flag is kept either
   * way.
   */
  static boolean inLine(WaitQueue queue, Waiter waiter, boolean interruptible, long nanos) {
    Object event = WaitEvents.begin();
    queue.join(waiter);
    try {
      queue.serveOnArrival();
      boolean granted = forGrant(queue, waiter, interruptible, nanos);
      String mode = waiter.request == Request.PERMITS ? "PERMITS" : waiter.request.mode().name();
      WaitEvents.end(event, queue.name(), mode, granted);
      return granted;
    } catch (Throwable failure) {
      queue.abandon(waiter);
      throw failure;
    }
  }

  /** Waits through interrupts for a place that a signal is taking. False if the signal failed. */
  static boolean afterSignal(WaitQueue queue, Waiter waiter) {
    try {
      return forGrant(queue, waiter, false, FOREVER);
    } catch (Throwable failure) {
      queue.abandon(waiter);
      throw failure;
    }
  }

  private static boolean forGrant(
      WaitQueue queue, Waiter waiter, boolean interruptible, long nanos) {
    boolean interrupted = false;
    try {
      for (byte status = waiter.status(); status < Waiter.GRANTED; status = waiter.status()) {
        // Clearing the flag is what lets an uninterruptible wait park.
        interrupted |= Thread.interrupted();
        long left =
            nanos == FOREVER ? Long.MAX_VALUE : nanos - (Platform.nanoTime() - waiter.arrivedAt);
        if (left <= 0 || (interrupted && interruptible)) {
          return !queue.cancel(waiter);
        }
        if (status == Waiter.PARKED) {
          park(blocker(queue, waiter), nanos == FOREVER ? FOREVER : left);
        } else if (status == Waiter.WATCHING) {
          queue.watch(waiter, left);
          if (waiter.move(Waiter.WATCHING, Waiter.READY)) {
            queue.serve();
          }
        } else if (!Polling.awaitChange(queue, waiter, status, left)) {
          waiter.move(status, Waiter.PARKED);
        }
      }
      return waiter.status() == Waiter.GRANTED;
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  /** Parks for the given time, or with no limit for {@link #FOREVER}. */
  static void park(Object blocker, long nanos) {
    if (nanos == FOREVER) {
      Platform.park(blocker);
    } else {
      Platform.parkNanos(blocker, nanos);
    }
  }

  static void throwIfInterrupted() throws InterruptedException {
    if (Thread.interrupted()) {
      throw new InterruptedException();
    }
  }

  /** Passes on the result of an interruptible wait, throwing if an interrupt is why it failed. */
  static boolean orThrow(boolean granted) throws InterruptedException {
    if (!granted) {
      throwIfInterrupted();
    }
    return granted;
  }

  private static Object blocker(WaitQueue queue, Waiter waiter) {
    // An upgrader is the lock's owner, and parked on the lock it would look deadlocked on itself.
    return waiter.request == Request.UPGRADE ? UPGRADE_BLOCKER : queue;
  }

  /** What a thread dump shows for a thread that waits to upgrade. */
  private static final class StarveFreeReadWriteLockUpgrade {}
}
