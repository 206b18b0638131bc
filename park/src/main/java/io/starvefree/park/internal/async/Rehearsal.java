package io.starvefree.park.internal.async;

import io.starvefree.core.Fairness;
import io.starvefree.park.internal.state.SemaphoreState;
import io.starvefree.park.internal.threads.OwnThreads;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;

/**
 * A semaphore on which the first asynchronous request in a JVM plays each way in which one can end.
 *
 * <p>The first run of a path loads classes and links calls, in {@link CompletableFuture} too, and
 * that takes memory. Left to a real grant on a full heap, it would throw out of a release and lose
 * the permit. If the rehearsal fails, the request that began it has taken nothing, and the next one
 * tries again.
 */
@SuppressWarnings({"serial", "FutureReturnValueIgnored"}) // Never written, and nobody waits for it.
final class Rehearsal extends SemaphoreState {
  private static volatile boolean done;

  private Rehearsal() {
    super(0, Fairness.fifo(), null, 2);
  }

  static void ensureDone() {
    if (!done) {
      OwnThreads.prepare();
      new Rehearsal().play();
      done = true;
    }
  }

  private void play() {
    Executor direct = Runnable::run;
    Executor rejecting =
        task -> {
          throw new RejectedExecutionException();
        };
    CompletableFuture<Object> stage = new CompletableFuture<>();
    AsyncRequest.join(delivery(), direct).cancel(false);
    AsyncRequest.join(delivery(), rejecting);
    AsyncRequest.join(new Work<>(this, 2, () -> stage), direct);
    Lease granted = new Lease(this, this, 2);
    AsyncRequest.join(new Delivery<>(this, this, granted), direct);
    giveBack(2);
    stage.complete(this);
    granted.end(this);
  }

  private Delivery<Object> delivery() {
    return new Delivery<>(this, this, new Lease(this, this, 2));
  }
}
