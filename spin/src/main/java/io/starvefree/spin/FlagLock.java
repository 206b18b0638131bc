package io.starvefree.spin;

import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import org.agrona.concurrent.IdleStrategy;

/**
 * A test-and-set lock, like C's {@code atomic_flag}. Choose it for the smallest and simplest lock,
 * where contention is rare, or where one thread locks and another unlocks.
 *
 * <p><b>Order.</b> None: a waiter can lose the flag for ever, and so starve.
 *
 * <p><b>Waiting.</b> Each poll is an atomic write, with the {@linkplain io.starvefree.spin default
 * wait} or the given strategy in between.
 *
 * <p><b>Ownership.</b> Not reentrant: a holder that locks again hangs. There is no owner, so any
 * thread may unlock it.
 *
 * <p><b>Memory.</b> An unlock happens-before every later successful lock.
 *
 * <p><b>Allocation.</b> None with the default wait.
 *
 * <pre>{@code
 * Lock lock = new FlagLock();
 * lock.lock();
 * try {
 *   counter++;
 * } finally {
 *   lock.unlock();
 * }
 * }</pre>
 */
public final class FlagLock extends SpinLock {
  private final AtomicBoolean flag = new AtomicBoolean();
  private final Turn turn = new Retry();
  private final Waiting waiting;

  static {
    rehearse(new FlagLock());
  }

  /** Creates an unlocked lock with the default wait. */
  public FlagLock() {
    waiting = Waiting.standard(this);
  }

  /**
   * Creates an unlocked lock whose waiters idle as the caller chooses.
   *
   * @param idleStrategies called by the waiting thread, once for each contended wait
   */
  public FlagLock(Supplier<IdleStrategy> idleStrategies) {
    waiting = Waiting.custom(this, idleStrategies);
  }

  @Override
  boolean acquireNow() {
    return flag.compareAndSet(false, true);
  }

  @Override
  boolean acquireWithin(long limit) {
    return acquireNow() || waiting.await(turn, 0, limit);
  }

  /**
   * Unlocks, without waiting or allocating.
   *
   * @throws IllegalMonitorStateException if nobody holds the lock
   */
  @Override
  public void unlock() {
    if (!flag.get()) {
      throw notHeld("FlagLock");
    }
    flag.set(false);
  }
}
