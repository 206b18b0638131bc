package io.starvefree.park.internal.futures;

import static java.util.Objects.requireNonNull;

import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * The future of something that stands in a line. Completing it early withdraws that, and does so
 * before any continuation runs, so that one which tries again finds the place free. It does not see
 * {@code completeAsync} or the {@code obtrude} methods.
 */
public class Promise<T extends @Nullable Object> extends CompletableFuture<T> {
  /** A request for permits, or a section. */
  public interface Place {
    /** Leaves the line. Does nothing if it has left already, or if it is too late. */
    void withdraw();
  }

  /**
   * Null once it is out of line, so that a future which is kept keeps only its outcome. Plain: it
   * is set before the future is published, and a thread that misses its clearing is only too late.
   */
  public @Nullable Place place;

  @Override
  public boolean complete(@Nullable T value) {
    withdraw();
    return super.complete(value);
  }

  @Override
  public boolean completeExceptionally(Throwable failure) {
    requireNonNull(failure);
    withdraw();
    return super.completeExceptionally(failure);
  }

  @Override
  public boolean cancel(boolean mayInterruptIfRunning) {
    withdraw();
    return super.cancel(mayInterruptIfRunning);
  }

  private void withdraw() {
    Place inLine = place;
    if (inLine != null) {
      inLine.withdraw();
      place = null;
    }
  }
}
