package io.starvefree.park;

import static io.starvefree.park.internal.state.SemaphoreState.checked;

import io.starvefree.core.CountingSemaphore;
import io.starvefree.park.internal.async.AsyncPermits;
import io.starvefree.park.internal.state.Queued;
import io.starvefree.park.internal.state.SemaphoreState;
import io.starvefree.park.internal.threads.OwnThreads;
import io.starvefree.park.internal.waiting.Wait;
import java.time.Duration;
import java.util.Collection;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/**
 * What both semaphores in this package offer: the methods of {@link
 * java.util.concurrent.Semaphore}, guards, and asynchronous permits. Only a semaphore from {@link
 * StarveFreeSemaphore#ofCapacity(int)} has a capacity.
 */
public abstract sealed class ParkingSemaphore implements CountingSemaphore
    permits FifoSemaphore, StarveFreeSemaphore {

  /** Protected, since deserialising a subclass in another package calls it. */
  protected ParkingSemaphore() {}

  /** Each subclass has the field, because its serial form says so. */
  abstract SemaphoreState state();

  @Override
  public void acquire() throws InterruptedException {
    state().acquire(1, Wait.FOREVER);
  }

  /**
   * Takes several permits at once, waiting for them if need be.
   *
   * @param permits how many
   * @throws InterruptedException if the thread is interrupted on entry or while it waits
   * @throws IllegalArgumentException if {@code permits} is negative or above the capacity
   */
  public void acquire(int permits) throws InterruptedException {
    state().acquire(checked(permits), Wait.FOREVER);
  }

  @Override
  public void acquireUninterruptibly() {
    state().acquireUninterruptibly(1);
  }

  /**
   * Takes several permits at once, waiting through interrupts. The interrupt flag is kept.
   *
   * @param permits how many
   * @throws IllegalArgumentException if {@code permits} is negative or above the capacity
   */
  public void acquireUninterruptibly(int permits) {
    state().acquireUninterruptibly(checked(permits));
  }

  @Override
  public boolean tryAcquire() {
    return state().tryAcquire(1);
  }

  /**
   * Takes several permits at once if they are free and the policy allows.
   *
   * @param permits how many
   * @return whether they were taken
   * @throws IllegalArgumentException if {@code permits} is negative or above the capacity
   */
  public boolean tryAcquire(int permits) {
    return state().tryAcquire(checked(permits));
  }

  @Override
  public boolean tryAcquire(long timeout, TimeUnit unit) throws InterruptedException {
    return state().acquire(1, Math.max(0, unit.toNanos(timeout)));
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
   * @throws IllegalArgumentException if {@code permits} is negative or above the capacity
   */
  public boolean tryAcquire(int permits, long timeout, TimeUnit unit) throws InterruptedException {
    return state().acquire(checked(permits), Math.max(0, unit.toNanos(timeout)));
  }

  /**
   * As {@link #tryAcquire(int, long, TimeUnit)}.
   *
   * @param permits how many
   * @param timeout the longest wait
   * @return whether they were taken
   * @throws InterruptedException if the thread is interrupted on entry or while it waits
   * @throws IllegalArgumentException if {@code permits} is negative or above the capacity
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
   * Runs asynchronous work under a permit, as {@link #withPermit(int, Executor, Supplier)} does.
   * Work that has to wait starts on one of the library's own threads, with the caller's context
   * class loader and without its thread-locals.
   *
   * <pre>{@code
   * CompletableFuture<Reply> reply = bulkhead.withPermit(() -> service.call(request));
   * }</pre>
   *
   * @param <T> the type of the result
   * @param work starts the work, and returns the stage that ends with it
   * @return a future of that stage's outcome
   */
  public <T> CompletableFuture<T> withPermit(Supplier<? extends CompletionStage<T>> work) {
    return withPermit(1, OwnThreads.executor(), work);
  }

  /**
   * Starts asynchronous work once it has the permits, and gives them back when the work's stage
   * ends. The caller never holds them, so no way of giving up can lose them. This never waits.
   *
   * <p>If the permits can be had at once, the work starts inside this call. Otherwise the request
   * stands in line, and the executor starts the work, as {@link #acquireAsync(int, Executor)}
   * describes. If the work throws or returns null, or the executor throws, the permits go back and
   * the future fails.
   *
   * <p>Cancelling the future or timing it out while it waits takes it out of line, and the work
   * never starts. Once the work has started, that completes only the future: the work's stage is
   * not cancelled, and keeps the permits until it ends.
   *
   * @param <T> the type of the result
   * @param permits how many
   * @param executor where to start the work, if the request has to wait
   * @param work starts the work, and returns the stage that ends with it
   * @return a future that gets that stage's outcome after the permits have gone back
   * @throws IllegalArgumentException if {@code permits} is negative or above the capacity
   */
  public <T> CompletableFuture<T> withPermit(
      int permits, Executor executor, Supplier<? extends CompletionStage<T>> work) {
    return AsyncPermits.with(state(), checked(permits), executor, work);
  }

  /**
   * As {@link #acquireAsync(int, Executor)}, for one permit. A request that has to wait is
   * completed on one of the library's own threads, with the caller's context class loader and
   * without its thread-locals. Prefer {@link #withPermit(Supplier)}, which needs no closing.
   *
   * @return a future of the guard that releases the permit
   */
  public CompletableFuture<LockGuard> acquireAsync() {
    return acquireAsync(1, OwnThreads.executor());
  }

  /**
   * Asks for permits without waiting. The request stands in the same line as threads do, under the
   * same policy.
   *
   * <p><b>Prefer {@link #withPermit(int, Executor, Supplier)}.</b> Here it is easy to drop a guard
   * unclosed: a caller walks away after {@code get(timeout)}, cancels or times out a dependent
   * stage, or cancels just too late. The permits then come back only when the garbage collector
   * finds the guard unreachable, and the {@link System.Logger} {@code io.starvefree.park} gets a
   * warning. So keep the guard while you use the permits, and release them only by closing it.
   *
   * <p>If the permits can be had at once, the future is already complete, so a loop that asks again
   * from {@code thenCompose} recurses. Otherwise the executor completes it, and if that throws, the
   * future fails with what it threw and takes nothing. Cancelling the future, or completing it in
   * any other way, withdraws the request. A direct executor runs continuations inside whichever
   * call of this semaphore makes the grant, one after another and for as long as each leads to the
   * next, so they must not block. Nor must {@code execute}.
   *
   * @param permits how many
   * @param executor where to complete the future, if the request has to wait
   * @return a future of the guard that releases the permits, which any thread may close
   * @throws IllegalArgumentException if {@code permits} is negative or above the capacity
   */
  public CompletableFuture<LockGuard> acquireAsync(int permits, Executor executor) {
    Guards.OfAsyncPermits guard = new Guards.OfAsyncPermits(state(), checked(permits));
    return AsyncPermits.acquire(state(), executor, guard, guard.lease);
  }

  /**
   * {@inheritDoc}
   *
   * @throws IllegalStateException if the free permits would pass the capacity
   * @throws Error if the count would pass {@link Integer#MAX_VALUE}
   */
  @Override
  public void release() {
    state().releasePermits(1);
  }

  /**
   * Adds several permits. Never waits.
   *
   * @param permits how many
   * @throws IllegalArgumentException if {@code permits} is negative
   * @throws IllegalStateException if the free permits would pass the capacity
   * @throws Error if the count would pass {@link Integer#MAX_VALUE}
   */
  public void release(int permits) {
    state().releasePermits(checked(permits));
  }

  @Override
  public int availablePermits() {
    return state().availablePermits();
  }

  /**
   * Takes every free permit, as one overtake, if the policy allows. A negative count is reset to
   * zero.
   *
   * @return the permits taken, or the negative count that was cleared
   */
  public int drainPermits() {
    return state().drain();
  }

  /** {@return whether this semaphore allows no overtaking} */
  public boolean isFair() {
    return state().fairness().isFifo();
  }

  /** {@return whether any thread or asynchronous request is waiting, for monitoring} */
  public final boolean hasQueuedThreads() {
    return Queued.any(state());
  }

  /**
   * {@return whether a thread is waiting, for monitoring}
   *
   * @param thread the thread to look for
   */
  public boolean hasQueuedThread(Thread thread) {
    return Queued.includes(state(), thread);
  }

  @Override
  public final int getQueueLength() {
    return Queued.count(state());
  }

  /** {@return the waiting threads in line order, for monitoring} */
  protected Collection<Thread> getQueuedThreads() {
    return Queued.threads(state());
  }

  /** {@return this semaphore's identity, then its count as in {@code [Permits = 3]}} */
  @Override
  public String toString() {
    return super.toString() + "[Permits = " + state().availablePermits() + "]";
  }
}
