package io.starvefree.spin;

import java.util.function.Supplier;
import org.agrona.concurrent.IdleStrategy;

/**
 * A queue lock in which each waiter polls its own node, after Mellor-Crummey and Scott,
 * <cite>Algorithms for Scalable Synchronization on Shared-Memory Multiprocessors</cite> (1991).
 * Choose it for strict order when many processors wait at once, since an unlock disturbs only one
 * of them.
 *
 * <p><b>Order.</b> Arrival order. While nobody is in line, a newcomer first spins for a microsecond
 * or two, whatever its strategy. A timed wait holds a place in line, and {@code tryLock()} fails
 * while anyone waits. Once threads have waited, two simultaneous tries can also both fail.
 *
 * <p><b>Waiting.</b> The head of the line polls the lock and the others their own nodes, with the
 * {@linkplain io.starvefree.spin default wait} or the given strategy.
 *
 * <p><b>Ownership.</b> Not reentrant: a holder that locks again hangs. There is no owner, so any
 * thread may unlock it.
 *
 * <p><b>Memory.</b> An unlock happens-before every later successful lock.
 *
 * <p><b>Allocation.</b> Two nodes at a thread's first contended wait, which it then reuses for
 * every {@code McsLock}. It replaces one if both are still in other threads' hands, as after giving
 * up, and both after a garbage collection, since it holds them weakly.
 *
 * <pre>{@code
 * Lock lock = new McsLock();
 * lock.lock();
 * try {
 *   counter++;
 * } finally {
 *   lock.unlock();
 * }
 * }</pre>
 */
public final class McsLock extends SpinLock {
  /** A microsecond or two, and nothing on one processor. */
  private static final int TRIES_BEFORE_JOINING = Platform.processors() > 1 ? 64 : 0;

  private final McsLine line;
  private final Waiting waiting;

  static {
    McsLock spare = new McsLock();
    rehearse(spare);
    spare.getQueueLength();
    // Initialises McsNode too: if a first wait did that on a full heap, no later one could work.
    spare.line.awaitTurn(spare.line.join(), spare.waiting, 0);
  }

  /** Creates an unlocked lock with the default wait. */
  public McsLock() {
    this(new McsLine(0));
  }

  /**
   * Creates an unlocked lock whose waiters idle as the caller chooses.
   *
   * @param idleStrategies called by the waiting thread, once for each contended wait
   */
  public McsLock(Supplier<IdleStrategy> idleStrategies) {
    line = new McsLine(0);
    waiting = Waiting.custom(this, idleStrategies);
  }

  /** Takes a line whose counters may start anywhere, such as just below wrap-around. */
  McsLock(McsLine line) {
    this.line = line;
    waiting = Waiting.inOrder(this);
  }

  @Override
  boolean acquireNow() {
    if (line.tryBypass()) {
      return true;
    }
    // The line may hold only abandoned nodes, and only a thread that joins may clear those.
    // A try joins no empty line, where it could make another try fail and then fail itself.
    return !line.isEmpty()
        && !line.isLocked()
        && line.length() == 0
        && line.awaitTurn(line.join(), waiting, 0);
  }

  @Override
  boolean acquireWithin(long limit) {
    return line.tryBypass() || trySpinning() || line.awaitTurn(line.join(), waiting, limit);
  }

  /** Outlasts a short hold while nobody is in line, which spares the cache lines of joining it. */
  private boolean trySpinning() {
    for (int tries = 0; tries < TRIES_BEFORE_JOINING && line.isEmpty(); tries++) {
      Platform.spin();
      if (line.tryBypass()) {
        return true;
      }
    }
    return false;
  }

  /**
   * Unlocks, without waiting or allocating.
   *
   * @throws IllegalMonitorStateException if nobody holds the lock
   */
  @Override
  public void unlock() {
    if (!line.isLocked()) {
      throw notHeld("McsLock");
    }
    line.unlock();
    waiting.wake(false);
  }

  /**
   * Counts the waiting threads, for monitoring: the answer can be stale at once. A thread that is
   * counted already holds its place in line.
   *
   * @return the number of threads waiting for the lock
   */
  public int getQueueLength() {
    return line.length();
  }
}
