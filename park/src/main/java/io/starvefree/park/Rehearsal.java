package io.starvefree.park;

import io.starvefree.core.Fairness;
import java.lang.invoke.MethodHandles;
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
    load(Wait.class, Watch.class, Yielding.class, LockCondition.Ending.class);
    rehearse(Fairness.fifo());
    rehearse(Fairness.bounded(1, Duration.ofDays(1)));
  }

  private Rehearsal() {}

  /** Returns once the rehearsal has run, which the class's initialiser does. */
  static void ensureDone() {}

  /** Loads classes that a condition wait may first need after it has given up its lock. */
  private static void load(Class<?>... classes) {
    try {
      for (Class<?> needed : classes) {
        MethodHandles.lookup().ensureInitialized(needed);
      }
    } catch (IllegalAccessException e) {
      throw new LinkageError("a class of this package is out of reach", e);
    }
  }

  private static void rehearse(Fairness fairness) {
    LockSync lock = new StarveFreeLock.Sync(fairness, null, 0);
    lock.openSlots();
    lock.revokeSlots(1);
    lock.openSlots();
    lock.tryRead(1);
    lock.cancel(queue(lock));
    Waiter waiter = queue(lock);
    Polling.wakesEarly(waiter);
    waiter.move(Waiter.WATCHING, Waiter.READY);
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
