package io.starvefree.tests.builds.program;

import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.LockSupport;

/** What the programs share. They cannot use the tests' helpers, which are not in their jar. */
final class Threads {
  private Threads() {}

  /** Makes another thread wait for one lock while this one holds the other. */
  @SuppressWarnings("LockNotBeforeTry") // The other thread does nothing inside.
  static void contend(Lock held, Lock wanted) throws InterruptedException {
    Thread waiter;
    held.lock();
    try {
      waiter =
          startWaiting(
              () -> {
                wanted.lock();
                wanted.unlock();
              });
    } finally {
      held.unlock();
    }
    waiter.join();
  }

  static Thread startWaiting(Runnable wait) {
    Thread waiter = new Thread(wait);
    waiter.setDaemon(true);
    waiter.start();
    while (!waiter.getState().name().endsWith("WAITING")) {
      expect(waiter.isAlive(), "the thread did not wait");
      LockSupport.parkNanos(1_000_000);
    }
    return waiter;
  }

  static void expect(boolean holds, String otherwise) {
    if (!holds) {
      throw new AssertionError(otherwise);
    }
  }
}
