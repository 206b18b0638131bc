package io.starvefree.spin;

import java.util.function.Supplier;
import org.agrona.concurrent.IdleStrategy;

/**
 * A semaphore made of a ticket counter and a grant counter, after Reed and Kanodia,
 * <cite>Synchronization with Eventcounts and Sequencers</cite> (1979). Choose it for strict order
 * when permits come back quickly.
 *
 * <p><b>Order.</b> Arrival order. A timed wait holds a place in line, and {@code tryAcquire()}
 * fails while anyone waits.
 *
 * <p><b>Waiting.</b> All waiters poll the grant counter, with the {@linkplain io.starvefree.spin
 * default wait} or the given strategy.
 *
 * <p><b>Ownership.</b> A permit has no owner: any thread may release one.
 *
 * <p><b>Memory.</b> A release happens-before the acquisition that takes its permit.
 *
 * <p><b>Allocation.</b> None with the default wait, except that giving up copies a record whose
 * size is at most proportional to the number of waiters.
 *
 * <pre>{@code
 * CountingSemaphore slots = new TicketSemaphore(4);
 * slots.acquire();
 * try {
 *   useSlot();
 * } finally {
 *   slots.release();
 * }
 * }</pre>
 */
public final class TicketSemaphore extends SpinSemaphore {
  private final TicketLine line;
  private final Waiting waiting;

  static {
    // Code allocates as it is first linked, and a release must work on a full heap.
    new TicketSemaphore(0).release();
  }

  /**
   * Creates a semaphore with the default wait.
   *
   * @param permits the number of permits to start with
   * @throws IllegalArgumentException if {@code permits} is negative
   */
  public TicketSemaphore(int permits) {
    this(permits, 0);
  }

  /**
   * Creates a semaphore whose waiters idle as the caller chooses.
   *
   * @param permits the number of permits to start with
   * @param idleStrategies called by the waiting thread, once for each contended wait
   * @throws IllegalArgumentException if {@code permits} is negative
   */
  public TicketSemaphore(int permits, Supplier<IdleStrategy> idleStrategies) {
    line = new TicketLine(checkPermits(permits), 0);
    waiting = Waiting.custom(this, idleStrategies);
  }

  /** Starts the counters anywhere, such as just below wrap-around. */
  TicketSemaphore(int permits, long firstTicket) {
    line = new TicketLine(checkPermits(permits), firstTicket);
    waiting = Waiting.inOrder(this);
  }

  @Override
  boolean acquireNow() {
    while (!line.acquireNow()) {
      if (!line.hasFreePermit()) {
        return false;
      }
    }
    return true;
  }

  @Override
  boolean acquireWithin(long limit) {
    return line.acquire(waiting, limit);
  }

  /**
   * Adds a permit, without waiting or allocating.
   *
   * @throws Error if {@link Integer#MAX_VALUE} permits are free already
   */
  @Override
  public void release() {
    checkRoomForPermit();
    line.grant();
    waiting.wake(false);
  }

  @Override
  public int availablePermits() {
    return Counts.clamp(-line.backlog());
  }

  @Override
  public int getQueueLength() {
    return Counts.clamp(line.backlog());
  }
}
