package io.starvefree.park;

import static io.starvefree.park.internal.state.SemaphoreState.checked;

import io.starvefree.core.CountingSemaphore;
import io.starvefree.core.Fairness;
import io.starvefree.park.internal.async.AsyncRequest;
import io.starvefree.park.internal.async.Trampoline;
import io.starvefree.park.internal.state.Preload;
import io.starvefree.park.internal.state.Queued;
import io.starvefree.park.internal.state.SemaphoreState;
import io.starvefree.park.internal.waiting.Wait;
import java.io.Serializable;
import java.time.Duration;
import java.util.Collection;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;

/**
 * A counting semaphore that serves threads strictly in arrival order, with the methods of {@link
 * java.util.concurrent.Semaphore}.
 *
 * <p><b>Choose it</b> to share out a pool in order, or where a request for many permits must not be
 * starved by requests for few.
 *
 * <p><b>Order.</b> Nobody is overtaken. While anyone waits, newcomers take nothing that a waiter
 * needs; unlike the JDK's, that includes {@link #tryAcquire()} and {@link #drainPermits}.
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
 * <p><b>Allocation.</b> Only a wait or an asynchronous request allocates. Serialisation keeps the
 * free permits.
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

  /** The semaphore itself, written as its free permits. */
  final Sync sync;

  /**
   * Creates a semaphore.
   *
   * @param permits the permits at the start; if negative, releases must make up the debt first
   */
  public FifoSemaphore(int permits) {
    sync = new Sync(permits);
  }

  @Override
  public void acquire() throws InterruptedException {
    sync.acquire(1, Wait.FOREVER);
  }

  /**
   * Takes several permits at once, waiting for them if need be.
   *
   * @param permits how many
   * @throws InterruptedException if the thread is interrupted on entry or while it waits
   * @throws IllegalArgumentException if {@code permits} is negative
   */
  public void acquire(int permits) throws InterruptedException {
    sync.acquire(checked(permits), Wait.FOREVER);
  }

  @Override
  public void acquireUninterruptibly() {
    sync.acquireUninterruptibly(1);
  }

  /**
   * Takes several permits at once, waiting through interrupts. The interrupt flag is kept.
   *
   * @param permits how many
   * @throws IllegalArgumentException if {@code permits} is negative
   */
  public void acquireUninterruptibly(int permits) {
    sync.acquireUninterruptibly(checked(permits));
  }

  @Override
  public boolean tryAcquire() {
    return sync.tryAcquire(1);
  }

  /**
   * Takes several permits at once if they are free and no waiter needs them.
   *
   * @param permits how many
   * @return whether they were taken
   * @throws IllegalArgumentException if {@code permits} is negative
   */
  public boolean tryAcquire(int permits) {
    return sync.tryAcquire(checked(permits));
  }

  @Override
  public boolean tryAcquire(long timeout, TimeUnit unit) throws InterruptedException {
    return sync.acquire(1, Math.max(0, unit.toNanos(timeout)));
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
    return sync.acquire(checked(permits), Math.max(0, unit.toNanos(timeout)));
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
   * As {@link #acquireAsync(int, Executor)}, for one permit and with {@link CompletableFuture}'s
   * default executor.
   *
   * @return a future of the guard that releases the permit
   */
  public CompletableFuture<LockGuard> acquireAsync() {
    return acquireAsync(1, AsyncRequest.defaultExecutor());
  }

  /**
   * Asks for permits without waiting. The request stands in the same line as threads do.
   *
   * <p>If the permits can be had at once, the future is already complete. Otherwise the executor
   * completes it, and if that throws, the future fails with what it threw and takes nothing.
   * Cancelling the future, or completing it in any other way, withdraws the request. Cancelling a
   * stage that depends on it does not. A direct executor runs continuations inside whichever call
   * of this semaphore makes the grant, one after another and for as long as each leads to the next,
   * so they must not block. Nor must {@code execute}.
   *
   * @param permits how many
   * @param executor where to complete the future, if the request has to wait
   * @return a future of the guard that releases the permits, which any thread may close
   * @throws IllegalArgumentException if {@code permits} is negative
   */
  public CompletableFuture<LockGuard> acquireAsync(int permits, Executor executor) {
    return AsyncRequest.acquire(
        sync, checked(permits), new Guards.OfAsyncPermits(sync, permits), executor);
  }

  /**
   * {@inheritDoc}
   *
   * @throws Error if the count would pass {@link Integer#MAX_VALUE}
   */
  @Override
  public void release() {
    sync.releasePermits(1);
  }

  /**
   * Adds several permits. Never waits.
   *
   * @param permits how many
   * @throws IllegalArgumentException if {@code permits} is negative
   * @throws Error if the count would pass {@link Integer#MAX_VALUE}
   */
  public void release(int permits) {
    sync.releasePermits(checked(permits));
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

  /** {@return whether any thread or asynchronous request is waiting, for monitoring} */
  public final boolean hasQueuedThreads() {
    return Queued.any(sync);
  }

  /**
   * {@return whether a thread is waiting, for monitoring}
   *
   * @param thread the thread to look for
   */
  public boolean hasQueuedThread(Thread thread) {
    return Queued.includes(sync, thread);
  }

  @Override
  public final int getQueueLength() {
    return Queued.waiters(sync).size();
  }

  /** {@return the waiting threads in line order, for monitoring} */
  protected Collection<Thread> getQueuedThreads() {
    return Queued.threads(sync);
  }

  /** {@return this semaphore's identity, then its count as in {@code [Permits = 3]}} */
  @Override
  public String toString() {
    return super.toString() + "[Permits = " + sync.availablePermits() + "]";
  }

  /** Nested, so that a thread dump names the public class that a thread is parked on. */
  @SuppressWarnings("serial") // Written as its serial form.
  static final class Sync extends SemaphoreState {
    static {
      Preload.initialise(Trampoline.class);
    }

    Sync(int permits) {
      super(permits, Fairness.fifo(), null);
    }

    private Object writeReplace() {
      return new SerialForms.SemaphoreV1(availablePermits());
    }
  }
}
