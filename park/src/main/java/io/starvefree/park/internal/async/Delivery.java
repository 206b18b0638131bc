package io.starvefree.park.internal.async;

import io.starvefree.park.internal.state.SemaphoreState;
import java.lang.ref.Reference;

/** Hands the permits to the caller, as a guard, or gives them back if it has given up. */
final class Delivery<G> extends Claim<G> {
  private final G guard;
  private final Lease lease;

  Delivery(SemaphoreState semaphore, G guard, Lease lease) {
    super(semaphore, lease.permits);
    this.guard = guard;
    this.lease = lease;
  }

  @Override
  void granted() {
    LeakWatch.watch(lease);
    if (!future.complete(guard)) {
      giveBack();
    }
  }

  @Override
  void disown() {
    super.disown();
    if (!future.isCompletedExceptionally()) {
      giveBack();
    }
  }

  private void giveBack() {
    try {
      lease.end(semaphore);
    } finally {
      Reference.reachabilityFence(guard);
    }
  }
}
