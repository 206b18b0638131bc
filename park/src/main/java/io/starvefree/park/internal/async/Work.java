package io.starvefree.park.internal.async;

import io.starvefree.park.internal.state.SemaphoreState;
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

  /** Ends the work. The permits go back first, so that whoever sees the outcome finds them free. */
  @Override
  public void accept(@Nullable T value, @Nullable Throwable failure) {
    if (ended.getAndSet(true)) {
      return;
    }
    try {
      semaphore.giveBack(permits);
    } finally {
      if (failure == null) {
        future.complete(value);
      } else {
        future.fail(failure);
      }
    }
  }
}
