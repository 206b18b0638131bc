package io.starvefree.park.internal.async;

import io.starvefree.park.internal.state.SemaphoreState;
import io.starvefree.park.internal.threads.ContextLoader;
import io.starvefree.park.internal.threads.OwnThreads;
import java.util.Objects;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Holds the permits from the start of a caller's work to the end of its stage. Their return hangs
 * on that stage alone, so nothing that is done to the future can skip it or bring it forward.
 */
final class Work<T> extends Claim<T> implements BiConsumer<@Nullable T, @Nullable Throwable> {
  private static final int MOST_NESTED = 32;

  /** The ends that a thread is inside. A class of ours here would pin the library's loader. */
  private static final ThreadLocal<int[]> DEPTH = new ThreadLocal<>();

  private final Supplier<? extends CompletionStage<T>> supplier;

  /** A stage that is not the JDK's may call back twice, or call back and then throw. */
  private final AtomicBoolean ended = new AtomicBoolean();

  Work(SemaphoreState semaphore, int permits, Supplier<? extends CompletionStage<T>> supplier) {
    super(semaphore, permits);
    this.supplier = supplier;
  }

  @Override
  void granted() {
    try {
      if (future.isDone()) {
        accept(null, null);
      } else {
        Objects.requireNonNull(supplier.get(), "the work returned null, not a stage")
            .whenComplete(this);
      }
    } catch (Throwable failure) {
      accept(null, failure);
    }
  }

  /**
   * Ends the work. One future may be the stage of another's work, and so on, so that each end runs
   * inside the last. Before that can fill the stack, the chain moves to another thread.
   */
  @Override
  public void accept(@Nullable T value, @Nullable Throwable failure) {
    if (ended.getAndSet(true)) {
      return;
    }
    int[] depth;
    try {
      depth = depth();
      if (depth[0] >= MOST_NESTED) {
        endElsewhere(value, failure);
        return;
      }
    } catch (Throwable noMemoryOrThread) {
      end(value, failure);
      return;
    }
    depth[0]++;
    try {
      end(value, failure);
    } finally {
      depth[0]--;
    }
  }

  private static int[] depth() {
    int[] depth = DEPTH.get();
    if (depth == null) {
      depth = new int[1];
      DEPTH.set(depth);
    }
    return depth;
  }

  private void endElsewhere(@Nullable T value, @Nullable Throwable failure) {
    ClassLoader loader = ContextLoader.get();
    OwnThreads.executor()
        .execute(
            () -> {
              ContextLoader.set(loader);
              end(value, failure);
            });
  }

  /** The permits go back first, so that whoever sees the outcome finds them free. */
  private void end(@Nullable T value, @Nullable Throwable failure) {
    try {
      semaphore.giveBack(permits);
    } finally {
      if (failure == null) {
        future.complete(value);
      } else {
        fail(failure);
      }
    }
  }
}
