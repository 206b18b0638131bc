package io.starvefree.park;

import io.starvefree.core.Fairness;
import java.time.Duration;

/**
 * Runs the release and grant paths once, on one thread and a private lock, before any user holds a
 * lock.
 *
 * <p>The JVM loads classes and links each {@code VarHandle} call on first use, which allocates.
 * Left to a real {@code unlock} on a full heap, that would throw and leave the lock held for ever.
 */
final class Rehearsal {
  static {
    rehearse(Fairness.fifo());
    rehearse(Fairness.bounded(1, Duration.ofDays(1)));
  }

  private Rehearsal() {}

  /** Returns once the rehearsal has run, which the class's initialiser does. */
  static void ensureDone() {}

  private static void rehearse(Fairness fairness) {
    LockSync lock = new StarveFreeLock.Sync(fairness, null, 0);
    lock.openSlots();
    lock.revokeSlots(1);
    lock.openSlots();
    lock.tryRead(1);
    lock.cancel(queue(lock));
    Polling.wakesEarly(queue(lock));
    lock.unlockRead();
    lock.recordGrant(Request.WRITE);
    lock.unlockWrite();
  }

  private static Waiter queue(LockSync lock) {
    Waiter waiter = new Waiter(Request.WRITE, 0);
    lock.join(waiter);
    lock.serveOnArrival();
    return waiter;
  }
}
