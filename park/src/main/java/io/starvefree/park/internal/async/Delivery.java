package io.starvefree.park.internal.async;

import io.starvefree.park.internal.state.SemaphoreState;

/** Hands the permits to the caller, as a guard, or gives them back if it has given up. */
final class Delivery<G> extends Claim<G> {
  private final G guard;

  Delivery(SemaphoreState semaphore, int permits, G guard) {
    super(semaphore, permits);
    this.guard = guard;
  }

  @Override
  void granted() {
    if (!future.complete(guard)) {
      semaphore.giveBack(permits);
    }
  }

  @Override
  void disown() {
    super.disown();
    if (!future.isCompletedExceptionally()) {
      semaphore.giveBack(permits);
    }
  }
}
