package io.starvefree.park.internal.async;

import io.starvefree.park.internal.futures.Headroom;
import io.starvefree.park.internal.state.HoldKind;
import io.starvefree.park.internal.state.SemaphoreState;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Executor;
import java.util.function.Supplier;

/**
 * The two ways to ask for permits without waiting. Each makes all that it needs before it takes
 * any, so that running out of memory loses none.
 */
public final class AsyncPermits {
  /** Losing this many races for the word, it joins the line. An event loop should not spin. */
  private static final int RACES = 4;

  private AsyncPermits() {}

  /** Returns a future that yields the given guard once the permits of its lease are granted. */
  public static <G> CompletableFuture<G> acquire(
      SemaphoreState semaphore, Executor executor, G guard, Lease lease) {
    CompletableFuture<G> immediate = CompletableFuture.completedFuture(guard);
    if (!tryAtOnce(semaphore, lease.permits, executor)) {
      return AsyncRequest.join(new Delivery<>(semaphore, guard, lease), executor);
    }
    LeakWatch.watch(lease);
    return immediate;
  }

  /** Returns a future of the outcome of work that starts once the permits are granted. */
  public static <T> CompletableFuture<T> with(
      SemaphoreState semaphore,
      int permits,
      Executor executor,
      Supplier<? extends CompletionStage<T>> supplier) {
    Work<T> work = new Work<>(semaphore, permits, Objects.requireNonNull(supplier, "work"));
    if (!tryAtOnce(semaphore, permits, executor)) {
      return AsyncRequest.join(work, executor);
    }
    work.granted();
    return work.future;
  }

  private static boolean tryAtOnce(SemaphoreState semaphore, int permits, Executor executor) {
    Objects.requireNonNull(executor, "executor");
    // A loop of requests that are granted at once recurses, so it does reach the end of the stack.
    Headroom.require(Headroom.FRAMES);
    Rehearsal.ensureDone();
    return semaphore.attempt(HoldKind.PERMITS, semaphore.withinCapacity(permits), RACES);
  }
}
