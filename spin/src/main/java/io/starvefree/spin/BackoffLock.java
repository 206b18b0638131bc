package io.starvefree.spin;

import java.util.function.Supplier;
import org.agrona.concurrent.IdleStrategy;

/**
 * A test-and-test-and-set lock with exponential back-off, after Anderson, <cite>The Performance of
 * Spin Lock Alternatives for Shared-Memory Multiprocessors</cite> (1990). Choose it for throughput
 * on very short holds, when no thread needs a bound on its wait.
 *
 * <p><b>Order.</b> None, and it favours the thread that held it last: a waiter can starve.
 *
 * <p><b>Waiting.</b> A waiter only reads until the lock looks free. The {@linkplain
 * io.starvefree.spin default wait} doubles the gap between its polls while it spins; a given
 * strategy takes the place of that back-off.
 *
 * <p><b>Ownership.</b> Not reentrant: a holder that locks again hangs. There is no owner, so any
 * thread may unlock it.
 *
 * <p><b>Memory.</b> An unlock happens-before every later successful lock.
 *
 * <p><b>Allocation.</b> None with the default wait.
 *
 * <pre>{@code
 * Lock lock = new BackoffLock();
 * lock.lock();
 * try {
 *   counter++;
 * } finally {
 *   lock.unlock();
 * }
 * }</pre>
 */
public final class BackoffLock extends SpinLock {
  private static final long UNLOCKED = 0;
  private static final long LOCKED = 1;

  private final PaddedLong word = new PaddedLong(UNLOCKED);
  private final Turn turn = new Retry();
  private final Waiting waiting;

  static {
    rehearse(new BackoffLock());
  }

  /** Creates an unlocked lock with the default wait. */
  public BackoffLock() {
    waiting = Waiting.backingOff(this);
  }

  /**
   * Creates an unlocked lock whose waiters idle as the caller chooses.
   *
   * @param idleStrategies called by the waiting thread, once for each contended wait
   */
  public BackoffLock(Supplier<IdleStrategy> idleStrategies) {
    waiting = Waiting.custom(this, idleStrategies);
  }

  @Override
  boolean acquireNow() {
    // The read leaves the cache line shared while the lock is held.
    return word.getVolatile() == UNLOCKED && word.compareAndSetVolatile(UNLOCKED, LOCKED);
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
    if (word.getVolatile() == UNLOCKED) {
      throw notHeld("BackoffLock");
    }
    word.setVolatile(UNLOCKED);
  }
}
