package io.starvefree.lab.simulate;

import io.starvefree.core.CountingSemaphore;
import io.starvefree.lab.catalogue.LockEntry;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.StampedLock;
import java.util.function.Consumer;

/** Gives each primitive of the catalogue a form that the scenarios for locks take. */
public final class Adapters {
  private Adapters() {}

  /** Gives a lock, or for a primitive that is handed its sections, a consumer of them. */
  public static Object asLock(Object primitive) {
    if (primitive instanceof StampedLock stamped) {
      return stamped.asReadWriteLock();
    } else if (primitive instanceof CountingSemaphore semaphore) {
      return new SemaphoreAsLock(semaphore);
    } else if (primitive instanceof Semaphore semaphore) {
      return new SemaphoreAsLock(new JdkSemaphore(semaphore));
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

  private record JdkSemaphore(Semaphore semaphore) implements CountingSemaphore {
    @Override
    public void acquire() throws InterruptedException {
      semaphore.acquire();
    }

    @Override
    public void acquireUninterruptibly() {
      semaphore.acquireUninterruptibly();
    }

    @Override
    public boolean tryAcquire() {
      return semaphore.tryAcquire();
    }

    @Override
    public boolean tryAcquire(long timeout, TimeUnit unit) throws InterruptedException {
      return semaphore.tryAcquire(timeout, unit);
    }

    @Override
    public void release() {
      semaphore.release();
    }

    @Override
    public int availablePermits() {
      return semaphore.availablePermits();
    }

    @Override
    public int getQueueLength() {
      return semaphore.getQueueLength();
    }
  }
}
