package io.starvefree.park.internal.async;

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

  /** Gives up for a caller that will never see the future. */
  void disown() {
    future.cancel(false);
  }
}
