package io.starvefree.park.internal.combining;

import io.starvefree.park.internal.platform.Platform;
import org.jspecify.annotations.Nullable;

/**
 * A section that no thread waits for. Its outcome is read by the combiner that ran it, or by a task
 * which that combiner gives to an executor.
 */
final class Submitted extends Section {
  private static final long POLL_NANOS = 20_000;

  private final Combiner lock;

  /** Until when its delivery waits for a continuation to be attached, or 0 if it does not. */
  private final long graceEnd;

  /** Null for a runnable that came through {@code execute}, and once the section is withdrawn. */
  @Nullable Promise future;

  private boolean hasRun;

  Submitted(Combiner lock, Object code, @Nullable Promise future, long graceNanos) {
    super(code, future != null);
    this.lock = lock;
    this.future = future;
    graceEnd = graceNanos == 0 ? 0 : Platform.nanoTime() + graceNanos;
  }

  @Override
  boolean takesRoom() {
    return true;
  }

  @Override
  int deadWeight() {
    return 1;
  }

  /** Skips the section if its future was completed in a way that {@link Promise} does not see. */
  @Override
  boolean run() {
    if (future != null) {
      future.section = null;
      if (future.isDone()) {
        return false;
      }
    }
    asCaller();
    hasRun = true;
    return future != null || failure != null;
  }

  /** The section the first time, and its future's continuations the second. */
  @Override
  void act() {
    if (hasRun) {
      awaitContinuation();
      Outcomes.deliver(future, value, failure);
    } else {
      runHere();
    }
  }

  /**
   * A loop unwinds only if it attaches its next step before the future completes. The thread that
   * is woken to complete it can win that race every time, by taking the submitter's processor.
   */
  private void awaitContinuation() {
    try {
      while (graceEnd != 0
          && future != null
          && future.getNumberOfDependents() == 0
          && graceEnd - Platform.nanoTime() > 0) {
        Platform.parkNanos(future, POLL_NANOS);
      }
    } catch (Throwable mayNotPark) {
      // The loop has another chance later.
    }
  }

  void withdraw() {
    lock.cancel(this);
  }

  @Override
  void forget() {
    super.forget();
    future = null;
  }
}
