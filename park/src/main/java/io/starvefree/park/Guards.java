package io.starvefree.park;

import io.starvefree.core.CountingSemaphore;
import io.starvefree.park.internal.state.SemaphoreState;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.Lock;

/** The guards. Each is created before its lock is taken, so running out of memory leaks no hold. */
final class Guards {
  private Guards() {}

  static final class OfLock implements LockGuard {
    private final Lock lock;
    private boolean closed;

    OfLock(Lock lock) {
      this.lock = lock;
    }

    @Override
    public void close() {
      if (!closed) {
        lock.unlock();
        closed = true;
      }
    }
  }

  static final class OfPermit implements LockGuard {
    private final CountingSemaphore semaphore;
    private boolean closed;

    OfPermit(CountingSemaphore semaphore) {
      this.semaphore = semaphore;
    }

    @Override
    public void close() {
      if (!closed) {
        // First, since a release can throw after the permit has gone back.
        closed = true;
        semaphore.release();
      }
    }
  }

  /** For any thread to close, even in a race with another. */
  static final class OfAsyncPermits implements LockGuard {
    private final SemaphoreState semaphore;
    private final int permits;
    private final AtomicBoolean closed = new AtomicBoolean();

    OfAsyncPermits(SemaphoreState semaphore, int permits) {
      this.semaphore = semaphore;
      this.permits = permits;
    }

    @Override
    public void close() {
      if (!closed.getAndSet(true)) {
        int fit = semaphore.giveBack(permits);
        if (fit != permits) {
          throw semaphore.overCapacity(permits, semaphore.capacity - fit);
        }
      }
    }
  }
}
