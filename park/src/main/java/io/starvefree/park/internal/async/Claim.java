package io.starvefree.park.internal.async;

import io.starvefree.park.internal.futures.Promise;
import io.starvefree.park.internal.state.SemaphoreState;

/** Some permits that a caller wants, what it wants them for, and the future that it is given. */
abstract class Claim<T> {
  final SemaphoreState semaphore;
  final int permits;
  final Promise<T> future = new Promise<>();

  Claim(SemaphoreState semaphore, int permits) {
    this.semaphore = semaphore;
    this.permits = permits;
  }

  /** Takes charge of the permits. It is called at most once, and the future may be done by then. */
  abstract void granted();

  /** Fails the future, perhaps inside another thread's release. */
  final void fail(Throwable failure) {
    try {
      future.completeExceptionally(failure);
    } catch (OutOfMemoryError noRoomForTheOutcome) {
      // The permits have gone back, and the thread that released is not to blame.
    }
  }

  /** Gives up for a caller that will never see the future. */
  void disown() {
    future.cancel(false);
  }
}
