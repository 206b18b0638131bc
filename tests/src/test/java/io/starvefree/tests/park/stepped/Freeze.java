package io.starvefree.tests.park.stepped;

import java.util.concurrent.Semaphore;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Predicate;

/** Stops a thread in the code of a {@link SteppedLoader}, as if it were never scheduled again. */
final class Freeze {
  private final Thread thread;
  private final Semaphore thawed = new Semaphore(0);

  private Freeze(Thread thread) {
    this.thread = thread;
  }

  static Freeze atNextStep(Thread thread) {
    return at(thread, site -> true);
  }

  static Freeze at(Thread thread, Predicate<String> site) {
    Freeze freeze = new Freeze(thread);
    Steps.beforeEachCall(
        thread,
        reached -> {
          if (site.test(reached)) {
            freeze.hold();
          }
        });
    return freeze;
  }

  boolean hasCaught() {
    return thawed.hasQueuedThreads();
  }

  void thaw() {
    Steps.forget(thread);
    thawed.release();
  }

  private void hold() {
    thawed.acquireUninterruptibly();
    // Waiting here may have used up an unpark that was meant for the lock.
    LockSupport.unpark(thread);
  }
}
