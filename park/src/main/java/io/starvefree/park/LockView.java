package io.starvefree.park;

import io.starvefree.park.internal.platform.Platform;
import java.io.Serializable;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Lock;

/** The ways to acquire that every public lock shares: an attempt, and then a wait in line. */
abstract class LockView implements Lock, Serializable {
  // Also the version of the serial form, which is the field below.
  private static final long serialVersionUID = 1L;

  /** Enough to outlast a short hold, in a microsecond or two. */
  private static final int RETRIES = 32;

  /** The lock itself, written as its policy and name. */
  final LockSync sync;

  LockView(LockSync sync) {
    this.sync = sync;
  }

  abstract Request request();

  /** Tries the fast path, which covers the common cases only. */
  abstract boolean attemptQuickly();

  /** Tries without waiting, losing at most so many races for the state word. */
  abstract boolean attempt(int attempts);

  /**
   * Acquires the lock, waiting through interrupts. The interrupt flag is kept.
   *
   * @throws IllegalMonitorStateException if this is a write or upgradable lock and the current
   *     thread holds only the read lock, so that waiting would deadlock
   */
  @Override
  public void lock() {
    if (!attemptQuickly()) {
      lockSlowly();
    }
  }

  private boolean attemptBeforeJoining() {
    if (attempt(sync.attemptsBeforeJoining())) {
      return true;
    }
    for (int retry = 0; retry < RETRIES && sync.isWorthRetrying(); retry++) {
      Platform.onSpinWait();
      Platform.onSpinWait();
      if (attempt(1)) {
        return true;
      }
    }
    return false;
  }

  private void lockSlowly() {
    if (!attemptBeforeJoining()) {
      sync.await(request(), false, Wait.FOREVER);
    }
  }

  /**
   * Acquires the lock unless the thread is interrupted first.
   *
   * @throws InterruptedException if the thread is interrupted on entry or while it waits
   * @throws IllegalMonitorStateException as for {@link #lock}
   */
  @Override
  public void lockInterruptibly() throws InterruptedException {
    Wait.throwIfInterrupted();
    if (!attemptQuickly() && !attemptBeforeJoining()) {
      Wait.orThrow(sync.await(request(), true, Wait.FOREVER));
    }
  }

  /**
   * Acquires the lock if it is available and the policy allows. Unlike the JDK's, this overtakes a
   * waiting thread only as far as any other acquisition may, and never under FIFO.
   *
   * @return whether the lock was acquired
   */
  @Override
  public boolean tryLock() {
    return attemptQuickly() || attempt(WaitQueue.UNTIL_DECIDED);
  }

  /**
   * Acquires the lock, holding a place in line for at most the given time. A time of zero or less
   * tries once. Where {@link #lock} would throw to avoid a deadlock, this fails at once.
   *
   * @param time the longest wait
   * @param unit the unit of {@code time}
   * @return whether the lock was acquired
   * @throws InterruptedException if the thread is interrupted on entry or while it waits
   */
  @Override
  public boolean tryLock(long time, TimeUnit unit) throws InterruptedException {
    long nanos = unit.toNanos(time);
    Wait.throwIfInterrupted();
    if (nanos <= 0) {
      return attempt(WaitQueue.UNTIL_DECIDED);
    }
    return attemptQuickly()
        || attemptBeforeJoining()
        || Wait.orThrow(sync.await(request(), true, nanos))
        // With the gate open, the time can run out before a waiter has asked for a free lock.
        || attempt(WaitQueue.UNTIL_DECIDED);
  }

  /**
   * As {@link #tryLock(long, TimeUnit)}. A time too long to count in nanoseconds waits for about
   * 292 years.
   *
   * @param timeout the longest wait
   * @return whether the lock was acquired
   * @throws InterruptedException if the thread is interrupted on entry or while it waits
   */
  public boolean tryLock(Duration timeout) throws InterruptedException {
    return tryLock(TimeUnit.NANOSECONDS.convert(timeout), TimeUnit.NANOSECONDS);
  }

  /**
   * Acquires the lock as {@link #lock} does, for try-with-resources.
   *
   * @return a guard that releases this hold when it is closed
   */
  @SuppressWarnings("LockNotBeforeTry") // The guard unlocks.
  public LockGuard guard() {
    LockGuard guard = new Guards.OfLock(this);
    lock();
    return guard;
  }
}
