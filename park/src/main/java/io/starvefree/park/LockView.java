package io.starvefree.park;

import io.starvefree.park.internal.state.HoldKind;
import io.starvefree.park.internal.state.LockState;
import io.starvefree.park.internal.waiting.Wait;
import java.io.Serializable;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Lock;
import org.jspecify.annotations.Nullable;

/**
 * What every lock in this package offers: {@link Lock}, a timeout given as a {@link Duration}, and
 * a guard. It is the type that a read lock and a write lock have in common. Only this package
 * extends it directly.
 */
public abstract class LockView implements Lock, Serializable {
  // Also the version of the serial form, which is the field below.
  private static final long serialVersionUID = 1L;

  /** The lock itself, written as its policy and name. */
  final LockState sync;

  LockView(LockState sync) {
    this.sync = sync;
  }

  abstract HoldKind kind();

  /** Tries the fast path, which covers the common cases only. */
  abstract boolean attemptQuickly();

  /**
   * Acquires the lock, waiting through interrupts. The interrupt flag is kept.
   *
   * @throws IllegalMonitorStateException if this is a write or upgradable lock and the current
   *     thread holds only the read lock, so that waiting would deadlock
   */
  @Override
  public void lock() {
    if (!attemptQuickly()) {
      sync.acquire(kind(), 0, false, Wait.FOREVER);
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
    if (!attemptQuickly()) {
      sync.acquireInterruptibly(kind(), 0, Wait.FOREVER);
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
    return attemptQuickly() || sync.attempt(kind(), 0, LockState.UNTIL_DECIDED);
  }

  /**
   * Acquires the lock, holding a place in line for at most the given time. A time of zero or less
   * tries once. After a wait that times out, nobody overtakes this thread's next timed wait for
   * this lock. Where {@link #lock} would throw to avoid a deadlock, this fails at once.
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
    return attemptQuickly() || sync.acquireInterruptibly(kind(), 0, Math.max(0, nanos));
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

  /** The end of an exclusive lock's {@code toString}, as the JDK words it. */
  static String describe(@Nullable Thread holder) {
    return holder == null ? "[Unlocked]" : "[Locked by thread " + holder.getName() + "]";
  }
}
