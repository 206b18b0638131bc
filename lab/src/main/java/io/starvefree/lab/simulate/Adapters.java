package io.starvefree.lab.simulate;

import io.starvefree.core.CountingSemaphore;
import io.starvefree.lab.catalogue.LockEntry;
import java.util.concurrent.Semaphore;
import java.util.concurrent.locks.StampedLock;
import java.util.function.Consumer;

/** Gives each primitive of the catalogue a form that the simulator's scenarios take. */
final class Adapters {
  private Adapters() {}

  static Object asLock(Object primitive) {
    if (primitive instanceof StampedLock stamped) {
      return stamped.asReadWriteLock();
    } else if (primitive instanceof CountingSemaphore semaphore) {
      return new SemaphoreAsLock(semaphore);
    } else if (primitive instanceof Semaphore semaphore) {
      return new SemaphoreAsLock(new JdkSemaphore(semaphore.isFair()));
    } else if (primitive instanceof LockEntry.Runner runner) {
      return (Consumer<Runnable>) runner::run;
    } else if (primitive instanceof LockEntry.Monitor) {
      return (Consumer<Runnable>)
          section -> {
            synchronized (primitive) {
              section.run();
            }
          };
    }
    return primitive;
  }

  private static final class JdkSemaphore extends Semaphore implements CountingSemaphore {
    private static final long serialVersionUID = 1;

    JdkSemaphore(boolean fair) {
      super(1, fair);
    }
  }
}
