package io.starvefree.park.internal.combining;

import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * A section that no thread waits for. Its outcome is read by the combiner that ran it, or by a task
 * which that combiner gives to an executor.
 */
final class Submitted extends Section {
  /** Null for a runnable that came through {@code execute}. */
  final @Nullable CompletableFuture<@Nullable Object> future;

  Submitted(Object code, @Nullable CompletableFuture<@Nullable Object> future) {
    super(code, future != null);
    this.future = future;
  }

  /** Runs the section unless its future is done. Returns whether there is an outcome to deliver. */
  boolean runIfWanted() {
    if (future != null && future.isDone()) {
      return false;
    }
    run();
    return future != null || failure != null;
  }
}
