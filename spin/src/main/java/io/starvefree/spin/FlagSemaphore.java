package io.starvefree.spin;

import java.util.function.Supplier;
import org.agrona.concurrent.IdleStrategy;

/**
 * A semaphore made of a flag and a count: a waiter takes the flag, polls until the count is
 * positive, decrements it and clears the flag. Choose it to study that form; {@link
 * TicketSemaphore} adds order to it.
 *
 * <p><b>Order.</b> None. The flag goes to whichever waiter tests it first, and {@code tryAcquire()}
 * takes a free permit without the flag, so a waiter can starve.
 *
 * <p><b>Waiting.</b> The flag's holder polls the count and the others poll the flag, with the
 * {@linkplain io.starvefree.spin default wait} or the given strategy.
 *
 * <p><b>Ownership.</b> A permit has no owner: any thread may release one.
 *
 * <p><b>Memory.</b> A release happens-before the acquisition that takes its permit.
 *
 * <p><b>Allocation.</b> None with the default wait.
 *
 * <pre>{@code
 * CountingSemaphore slots = new FlagSemaphore(4);
 * slots.acquire();
 * try {
 *   useSlot();
 * } finally {
 *   slots.release();
 * }
 * }</pre>
 */
public final class FlagSemaphore extends SpinSemaphore {
  /** The waiter that may poll the count. It guards no data, so it needs no ordering. */
  private final PaddedReference<Thread> flag = new PaddedReference<>();

  private final PaddedLong count;

  /** For monitoring only. */
  private final PaddedLong waiters = new PaddedLong(0);

  private final Turn turn = new FlagThenCount();
  private final Waiting waiting;

  static {
    // Code allocates as it is first linked, and a release must work on a full heap.
    new FlagSemaphore(0).release();
  }

  /**
   * Creates a semaphore with the default wait.
   *
   * @param permits the number of permits to start with
   * @throws IllegalArgumentException if {@code permits} is negative
   */
  public FlagSemaphore(int permits) {
    count = new PaddedLong(checkPermits(permits));
    waiting = Waiting.standard(this);
  }

  /**
   * Creates a semaphore whose waiters idle as the caller chooses.
   *
   * @param permits the number of permits to start with
   * @param idleStrategies called by the waiting thread, once for each contended wait
   * @throws IllegalArgumentException if {@code permits} is negative
   */
  public FlagSemaphore(int permits, Supplier<IdleStrategy> idleStrategies) {
    count = new PaddedLong(checkPermits(permits));
    waiting = Waiting.custom(this, idleStrategies);
  }

  @Override
  boolean acquireNow() {
    for (long free = count.getVolatile(); free > 0; free = count.getVolatile()) {
      if (count.compareAndSetVolatile(free, free - 1)) {
        return true;
      }
    }
    return false;
  }

  @Override
  boolean acquireWithin(long limit) {
    return turn.tryEnter(0) || awaitPermit(limit);
  }

  private boolean awaitPermit(long limit) {
    waiters.getAndAddVolatile(1);
    try {
      // The last try keeps a slow holder of the flag from hiding a free permit until the timeout.
      return waiting.await(turn, 0, limit)
          || (!Thread.currentThread().isInterrupted() && acquireNow());
    } finally {
      waiters.getAndAddVolatile(-1);
    }
  }

  /**
   * Adds a permit, without waiting or allocating.
   *
   * @throws Error if {@link Integer#MAX_VALUE} permits are free already
   */
  @Override
  public void release() {
    checkRoomForPermit();
    count.getAndAddVolatile(1);
  }

  @Override
  public int availablePermits() {
    return Counts.clamp(count.getVolatile());
  }

  @Override
  public int getQueueLength() {
    return Counts.clamp(waiters.getVolatile());
  }

  private final class FlagThenCount implements Turn {
    @Override
    public boolean tryEnter(long place) {
      Thread self = Thread.currentThread();
      boolean holdsFlag = flag.isOpaque(self) || flag.compareAndSetVolatile(null, self);
      if (!holdsFlag || !acquireNow()) {
        return false;
      }
      flag.setOpaque(null);
      return true;
    }

    @Override
    public void giveUp(long place) {
      if (flag.isOpaque(Thread.currentThread())) {
        flag.setOpaque(null);
      }
    }
  }
}
