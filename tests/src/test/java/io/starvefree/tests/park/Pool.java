package io.starvefree.tests.park;

import io.starvefree.core.CountingSemaphore;
import io.starvefree.park.FifoSemaphore;
import io.starvefree.park.LockGuard;
import io.starvefree.park.StarveFreeSemaphore;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.BiFunction;
import java.util.function.IntConsumer;
import java.util.function.Supplier;

/** What the two parking semaphores have in common beyond their interface. */
record Pool(
    CountingSemaphore semaphore,
    BiFunction<Integer, Executor, CompletableFuture<LockGuard>> requests,
    Supplier<CompletableFuture<LockGuard>> plainRequests,
    IntConsumer releases) {

  enum Kind {
    FIFO,
    BOUNDED;

    Pool empty() {
      if (this == FIFO) {
        FifoSemaphore fifo = new FifoSemaphore(0);
        return new Pool(fifo, fifo::acquireAsync, fifo::acquireAsync, fifo::release);
      }
      StarveFreeSemaphore bounded = new StarveFreeSemaphore(0);
      return new Pool(bounded, bounded::acquireAsync, bounded::acquireAsync, bounded::release);
    }
  }

  CompletableFuture<LockGuard> ask(int permits, Executor executor) {
    return requests.apply(permits, executor);
  }

  void release(int permits) {
    releases.accept(permits);
  }
}
