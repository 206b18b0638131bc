package io.starvefree.spin;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;

/** The type that every polling lock has in common. Only this package extends it. */
public abstract class SpinLock extends Acquirable implements Lock {
  SpinLock() {}

  @Override
  public void lock() {
    acquireWithin(Waiting.UNINTERRUPTIBLE);
  }

  @Override
  public void lockInterruptibly() throws InterruptedException {
    acquireUnlessInterrupted();
  }

  @Override
  public boolean tryLock() {
    return acquireNow();
  }

  @Override
  public boolean tryLock(long time, TimeUnit unit) throws InterruptedException {
    return acquireTimed(unit.toNanos(time));
  }

  /**
   * Not supported: a condition needs a lock that has an owner.
   *
   * @throws UnsupportedOperationException always
   */
  @Override
  public Condition newCondition() {
    throw new UnsupportedOperationException("a spin lock has no conditions: use StarveFreeLock");
  }

  /** The turn of a lock that has no line: each poll is a fresh try. */
  final class Retry implements Turn {
    @Override
    public boolean tryEnter(long place) {
      return acquireNow();
    }
  }

  /**
   * Locks and unlocks a spare lock. Code allocates as it is first linked, and an unlock or a query
   * must work on a full heap, so each class calls this, and its queries, as it is initialised.
   */
  static void rehearse(Lock spare) {
    if (spare.tryLock()) {
      spare.unlock();
    }
  }

  static IllegalMonitorStateException notHeld(String lock) {
    return new IllegalMonitorStateException("cannot unlock the " + lock + ": it is not held");
  }
}
