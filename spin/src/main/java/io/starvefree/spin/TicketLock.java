package io.starvefree.spin;

import java.util.function.Supplier;
import org.agrona.concurrent.IdleStrategy;

/**
 * A lock whose callers take a number and wait until it is served, as in Mellor-Crummey and Scott,
 * <cite>Algorithms for Scalable Synchronization on Shared-Memory Multiprocessors</cite> (1991).
 * Choose it for strict order on short holds among a few threads.
 *
 * <p><b>Order.</b> Arrival order. A timed wait holds a place in line, and {@code tryLock()} fails
 * while anyone waits.
 *
 * <p><b>Waiting.</b> All waiters poll one counter, with the {@linkplain io.starvefree.spin default
 * wait} or the given strategy.
 *
 * <p><b>Ownership.</b> Not reentrant: a holder that locks again hangs. There is no owner, so any
 * thread may unlock it.
 *
 * <p><b>Memory.</b> An unlock happens-before every later successful lock.
 *
 * <p><b>Allocation.</b> None with the default wait, except that giving up copies a record whose
 * size is at most proportional to the number of waiters.
 *
 * <pre>{@code
 * Lock lock = new TicketLock();
 * lock.lock();
 * try {
 *   counter++;
 * } finally {
 *   lock.unlock();
 * }
 * }</pre>
 */
public final class TicketLock extends SpinLock {
  private final TicketLine line;
  private final Waiting waiting;

  static {
    TicketLock spare = new TicketLock();
    rehearse(spare);
    spare.getQueueLength();
  }

  /** Creates an unlocked lock with the default wait. */
  public TicketLock() {
    this(0);
  }

  /**
   * Creates an unlocked lock whose waiters idle as the caller chooses.
   *
   * @param idleStrategies called by the waiting thread, once for each contended wait
   */
  public TicketLock(Supplier<IdleStrategy> idleStrategies) {
    line = new TicketLine(1, 0);
    waiting = Waiting.custom(this, idleStrategies);
  }

  /** Starts the counters anywhere, such as just below wrap-around. */
  TicketLock(long firstTicket) {
    line = new TicketLine(1, firstTicket);
    waiting = Waiting.inOrder(this);
  }

  @Override
  boolean acquireNow() {
    return line.acquireNow();
  }

  @Override
  boolean acquireWithin(long limit) {
    return line.acquire(waiting, limit);
  }

  /**
   * Unlocks, without waiting or allocating.
   *
   * @throws IllegalMonitorStateException if nobody holds the lock
   */
  @Override
  public void unlock() {
    if (line.backlog() < 0) {
      throw notHeld("TicketLock");
    }
    line.grantExclusively();
    waiting.wake(false);
  }

  /**
   * Counts the waiting threads, for monitoring: the answer can be stale at once. A thread that is
   * counted already holds its place in line.
   *
   * @return the number of threads waiting for the lock
   */
  public int getQueueLength() {
    return Counts.clamp(line.backlog());
  }
}
