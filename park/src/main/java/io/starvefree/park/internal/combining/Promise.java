package io.starvefree.park.internal.combining;

import static java.util.Objects.requireNonNull;

import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * The future of a submitted section. Completing it early withdraws the section, and does so before
 * any continuation runs, so that one which tries again finds the room free.
 */
public class Promise extends CompletableFuture<@Nullable Object> {
  /**
   * The section while it is in line. Plain: it is set before the future is published, and a thread
   * that misses its clearing only loses the claim.
   */
  @Nullable Submitted section;

  @Override
  public boolean complete(@Nullable Object value) {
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
    Submitted inLine = section;
    if (inLine != null) {
      inLine.withdraw();
      section = null;
    }
  }
}
