package io.starvefree.park;

import io.starvefree.core.CountingSemaphore;
import java.io.Serializable;
import java.time.Duration;
import java.util.Collection;
import java.util.concurrent.TimeUnit;

/**
 * A counting semaphore that serves threads strictly in arrival order, with the methods of {@link
 * java.util.concurrent.Semaphore}.
 *
 * <p><b>Choose it</b> to share out a pool in order, or where a request for many permits must not be
 * starved by requests for few.
 *
 * <p><b>Order.</b> Nobody is overtaken. While anyone waits, newcomers take nothing, even if permits
 * are free; unlike the JDK's, that includes {@link #tryAcquire()} and {@link #drainPermits}.
 *
 * <p><b>Waiting.</b> A waiter polls briefly and then parks. One that times out or is interrupted
 * takes nothing and strands nobody. At most 2,000,000 threads may wait.
 *
 * <p><b>Ownership.</b> None: any thread may release, and a thread that acquires twice needs two
 * permits.
 *
 * <p><b>Memory effects.</b> What a thread does before a release happens-before what any thread does
 * after a later successful acquire.
 *
 * <p><b>Allocation.</b> Only a wait allocates. Serialisation keeps the free permits.
 *
 * <pre>{@code
 * FifoSemaphore connections = new FifoSemaphore(10);
 * try (LockGuard permit = connections.guard()) {
 *   // use a connection
 * }
 * }</pre>
 */
public class FifoSemaphore implements CountingSemaphore, Serializable {
  // Also the version of the serial form, which is the field below.
  private static final long serialVersionUID = 1L;

  static {
    Rehearsal.ensureDone();
  }

  /** The semaphore itself, written as its free permits. */
  final FifoSemaphoreSync sync;

  /**
   * Creates a semaphore.
   *
   * @param permits the permits at the start; if negative, releases must make up the debt first
   */
  public FifoSemaphore(int permits) {
    sync = new FifoSemaphoreSync(permits);
  }

  @Override
  public void acquire() throws InterruptedException {
    take(1, Wait.FOREVER);
  }

  /**
   * Takes several permits at once, waiting for them if need be.
   *
   * @param permits how many
   * @throws InterruptedException if the thread is interrupted on entry or while it waits
   * @throws IllegalArgumentException if {@code permits} is negative
   */
  public void acquire(int permits) throws InterruptedException {
    take(checked(permits), Wait.FOREVER);
  }

  @Override
  public void acquireUninterruptibly() {
    sync.acquire(1, false, Wait.FOREVER);
  }

  /**
   * Takes several permits at once, waiting through interrupts. The interrupt flag is kept.
   *
   * @param permits how many
   * @throws IllegalArgumentException if {@code permits} is negative
   */
  public void acquireUninterruptibly(int permits) {
    sync.acquire(checked(permits), false, Wait.FOREVER);
  }

  @Override
  public boolean tryAcquire() {
    return sync.tryAcquire(1, WaitQueue.UNTIL_DECIDED);
  }

  /**
   * Takes several permits at once if they are free and nobody waits.
   *
   * @param permits how many
   * @return whether they were taken
   * @throws IllegalArgumentException if {@code permits} is negative
   */
  public boolean tryAcquire(int permits) {
    return sync.tryAcquire(checked(permits), WaitQueue.UNTIL_DECIDED);
  }

  @Override
  public boolean tryAcquire(long timeout, TimeUnit unit) throws InterruptedException {
    return take(1, Math.max(0, unit.toNanos(timeout)));
  }

  /**
   * Takes several permits at once, holding a place in line for at most the given time. A time of
   * zero or less tries once.
   *
   * @param permits how many
   * @param timeout the longest wait
   * @param unit the unit of {@code timeout}
   * @return whether they were taken
   * @throws InterruptedException if the thread is interrupted on entry or while it waits
   * @throws IllegalArgumentException if {@code permits} is negative
   */
  public boolean tryAcquire(int permits, long timeout, TimeUnit unit) throws InterruptedException {
    return take(checked(permits), Math.max(0, unit.toNanos(timeout)));
  }

  /**
   * As {@link #tryAcquire(int, long, TimeUnit)}.
   *
   * @param permits how many
   * @param timeout the longest wait
   * @return whether they were taken
   * @throws InterruptedException if the thread is interrupted on entry or while it waits
   * @throws IllegalArgumentException if {@code permits} is negative
   */
  public boolean tryAcquire(int permits, Duration timeout) throws InterruptedException {
    return tryAcquire(permits, TimeUnit.NANOSECONDS.convert(timeout), TimeUnit.NANOSECONDS);
  }

  /**
   * Takes a permit as {@link #acquire()} does, for try-with-resources.
   *
   * @return a guard that releases the permit when it is closed
   * @throws InterruptedException if the thread is interrupted on entry or while it waits
   */
  public LockGuard guard() throws InterruptedException {
    LockGuard guard = new Guards.OfPermit(this);
    acquire();
    return guard;
  }

  /**
   * {@inheritDoc}
   *
   * @throws Error if the count would pass {@link Integer#MAX_VALUE}
   */
  @Override
  public void release() {
    sync.release(1);
  }

  /**
   * Adds several permits. Never waits.
   *
   * @param permits how many
   * @throws IllegalArgumentException if {@code permits} is negative
   * @throws Error if the count would pass {@link Integer#MAX_VALUE}
   */
  public void release(int permits) {
    sync.release(checked(permits));
  }

  @Override
  public int availablePermits() {
    return sync.availablePermits();
  }

  /**
   * Takes every free permit, unless a thread is waiting. A negative count is reset to zero.
   *
   * @return the permits taken, or the negative count that was cleared
   */
  public int drainPermits() {
    return sync.drain();
  }

  /**
   * Shrinks the pool without waiting. The count may go negative, and releases then pay that off.
   *
   * @param reduction how many permits to remove
   * @throws IllegalArgumentException if {@code reduction} is negative
   * @throws Error if the count would pass {@link Integer#MIN_VALUE}
   */
  public void reducePermits(int reduction) {
    sync.adjust(-checked(reduction));
  }

  /** {@return true, since this semaphore always serves in arrival order} */
  public boolean isFair() {
    return true;
  }

  /** {@return whether any thread is waiting, for monitoring} */
  public final boolean hasQueuedThreads() {
    return sync.hasQueuedThreads();
  }

  /**
   * {@return whether a thread is waiting, for monitoring}
   *
   * @param thread the thread to look for
   */
  public final boolean hasQueuedThread(Thread thread) {
    return sync.isQueued(thread);
  }

  @Override
  public final int getQueueLength() {
    return sync.queueLength();
  }

  /** {@return the waiting threads in line order, for monitoring} */
  protected Collection<Thread> getQueuedThreads() {
    return sync.queuedThreads(request -> true);
  }

  /** {@return this semaphore's identity, then its count as in {@code [Permits = 3]}} */
  @Override
  public String toString() {
    return super.toString() + "[Permits = " + sync.availablePermits() + "]";
  }

  private boolean take(int permits, long nanos) throws InterruptedException {
    Wait.throwIfInterrupted();
    return nanos == 0
        ? sync.tryAcquire(permits, WaitQueue.UNTIL_DECIDED)
        : Wait.orThrow(sync.acquire(permits, true, nanos));
  }

  private static int checked(int permits) {
    if (permits < 0) {
      throw new IllegalArgumentException("the number of permits must not be negative: " + permits);
    }
    return permits;
  }
}
