package io.starvefree.park;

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
    private final FifoSemaphore semaphore;
    private boolean closed;

    OfPermit(FifoSemaphore semaphore) {
      this.semaphore = semaphore;
    }

    @Override
    public void close() {
      if (!closed) {
        semaphore.release();
        closed = true;
      }
    }
  }
}
