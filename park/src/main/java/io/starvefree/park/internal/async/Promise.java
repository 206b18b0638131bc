package io.starvefree.park.internal.async;

import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * A future whose request leaves the line before it completes, so that no dependent stage finds the
 * request still there. The rarer ways to complete a future reach the request through a stage of
 * their own.
 */
final class Promise<T> extends CompletableFuture<T> {
  /** Null once the request is settled, so that a future which is kept keeps only its outcome. */
  volatile @Nullable AsyncRequest request;

  @Override
  public boolean complete(@Nullable T value) {
    withdraw();
    return super.complete(value);
  }

  @Override
  public boolean completeExceptionally(Throwable failure) {
    Objects.requireNonNull(failure);
    withdraw();
    return super.completeExceptionally(failure);
  }

  @Override
  public boolean cancel(boolean mayInterruptIfRunning) {
    withdraw();
    return super.cancel(mayInterruptIfRunning);
  }

  /** For the library's own use, which may be inside another thread's release. */
  void fail(Throwable failure) {
    try {
      completeExceptionally(failure);
    } catch (OutOfMemoryError noRoomForTheOutcome) {
      // The permits have gone back. A release that threw now might be made a second time.
    }
  }

  private void withdraw() {
    AsyncRequest waiting = request;
    if (waiting != null) {
      waiting.withdraw();
    }
  }
}
