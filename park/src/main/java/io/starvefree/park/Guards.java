package io.starvefree.park;

import io.starvefree.core.CountingSemaphore;
import io.starvefree.park.internal.async.Lease;
import io.starvefree.park.internal.state.SemaphoreState;
import java.lang.ref.Reference;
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
        try {
          semaphore.release();
        } catch (IllegalStateException full) {
          // A stray release has given this permit back already.
          closed = true;
          throw full;
        }
        closed = true;
      }
    }
  }

  /** For any thread to close, even in a race with another. */
  static final class OfAsyncPermits implements LockGuard {
    private final SemaphoreState semaphore;
    final Lease lease;

    OfAsyncPermits(SemaphoreState semaphore, int permits) {
      this.semaphore = semaphore;
      lease = new Lease(this, semaphore, permits);
    }

    @Override
    public void close() {
      try {
        int surplus = lease.end(semaphore);
        if (surplus > 0) {
          throw semaphore.overCapacity(lease.permits, semaphore.capacity - lease.permits + surplus);
        }
      } finally {
        // Or the guard could pass for a leak while it is being closed.
        Reference.reachabilityFence(this);
      }
    }
  }
}
