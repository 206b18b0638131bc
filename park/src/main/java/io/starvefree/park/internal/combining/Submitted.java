package io.starvefree.park.internal.combining;

import io.starvefree.park.internal.futures.Promise;
import io.starvefree.park.internal.platform.Platform;
import org.jspecify.annotations.Nullable;

/**
 * A section that no thread waits for. Its outcome is read by the combiner that ran it, or by a task
 * which that combiner gives to an executor.
 *
 * <p>One with a future keeps its room until it is delivered, so the limit bounds all that the lock
 * keeps. And the library's own threads, if they are the executor, keep the JVM alive until then,
 * since the combiner may be a daemon. They do not do so for a daemon's sections, which might never
 * stop coming.
 */
final class Submitted extends Section implements Promise.Place {
  private static final long POLL_NANOS = 20_000;

  private final Combiner lock;

  /** How long its delivery waits for a continuation to be attached, and from when. */
  private final long graceNanos;

  private final long graceFrom;

  /** Null for a runnable that came through {@code execute}, and once the section is withdrawn. */
  @Nullable Promise<@Nullable Object> future;

  private boolean hasRun;

  Submitted(
      Combiner lock, Object code, @Nullable Promise<@Nullable Object> future, long graceNanos) {
    super(code, future != null);
    this.lock = lock;
    this.future = future;
    this.graceNanos = graceNanos;
    graceFrom = graceNanos == 0 ? 0 : Platform.nanoTime();
  }

  @Override
  boolean takesRoom() {
    return true;
  }

  @Override
  boolean keepsRoom() {
    return future != null;
  }

  @Override
  int deadWeight() {
    return 1;
  }

  /** Skips the section if its future was completed in a way that {@link Promise} does not see. */
  @Override
  boolean run() {
    if (future != null) {
      future.place = null;
      if (future.isDone()) {
        finish();
        return false;
      }
    }
    asCaller();
    hasRun = true;
    if (future == null && failure == null) {
      finish();
      return false;
    }
    return true;
  }

  /** The section the first time, and its future's continuations the second. */
  @Override
  void act() {
    if (hasRun) {
      awaitContinuation();
      deliver();
    } else {
      runHere();
    }
  }

  /** Frees its room first, for a continuation that submits again. */
  void deliver() {
    freeRoom();
    Outcomes.deliver(future, value, failure);
    pledge(-1);
  }

  /** Ends a section that has nothing to deliver. */
  private void finish() {
    freeRoom();
    pledge(-1);
  }

  private void freeRoom() {
    if (keepsRoom()) {
      lock.line.freeRoom(this);
    }
  }

  /** Begins, with 1, or ends, with -1, the time for which the JVM must stay alive. */
  void pledge(int change) {
    if (lock.keeper != null && !fromDaemon) {
      lock.keeper.pledge(lock.pledgeKey, change);
    }
  }

  /**
   * Follows the pledge, once the section is accepted. Until then its caller keeps the JVM alive.
   */
  void keepAlive() {
    if (lock.keeper != null && !fromDaemon) {
      lock.keeper.keepAlive();
    }
  }

  /**
   * A loop unwinds only if it attaches its next step before the future completes. The thread that
   * is woken to complete it can win that race every time, by taking the submitter's processor.
   */
  private void awaitContinuation() {
    try {
      while (graceNanos != 0
          && future != null
          && future.getNumberOfDependents() == 0
          && Math.abs(Platform.nanoTime() - graceFrom) < graceNanos) {
        Platform.parkNanos(future, POLL_NANOS);
      }
    } catch (Throwable mayNotPark) {
      // The loop has another chance later.
    }
  }

  @Override
  public void withdraw() {
    lock.cancel(this);
  }

  @Override
  void forget() {
    super.forget();
    pledge(-1);
    future = null;
  }
}
