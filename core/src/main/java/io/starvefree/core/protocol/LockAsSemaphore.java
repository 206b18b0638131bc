package io.starvefree.core.protocol;

import io.starvefree.core.CountingSemaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.Lock;

/** Presents a lock as a semaphore of one permit, and counts its waiters, which a lock does not. */
final class LockAsSemaphore implements CountingSemaphore {
  private final Lock lock;
  private final AtomicInteger waiters = new AtomicInteger();

  LockAsSemaphore(Lock lock) {
    this.lock = lock;
  }

  @Override
  public void acquire() throws InterruptedException {
    waiters.incrementAndGet();
    try {
      lock.lockInterruptibly();
    } finally {
      waiters.decrementAndGet();
    }
  }

  @Override
  @SuppressWarnings("LockNotBeforeTry") // The protocol unlocks it, through release.
  public void acquireUninterruptibly() {
    if (tryAcquire()) {
      return;
    }
    waiters.incrementAndGet();
    try {
      lock.lock();
    } finally {
      waiters.decrementAndGet();
    }
  }

  @Override
  public boolean tryAcquire() {
    // The untimed tryLock of a fair JDK lock would overtake its waiters.
    return waiters.get() == 0 && lock.tryLock();
  }

  @Override
  public boolean tryAcquire(long timeout, TimeUnit unit) throws InterruptedException {
    waiters.incrementAndGet();
    try {
      return lock.tryLock(timeout, unit);
    } finally {
      waiters.decrementAndGet();
    }
  }

  @Override
  public void release() {
    lock.unlock();
  }

  /** A lock can be asked whether it is free only by taking it. */
  @Override
  public int availablePermits() {
    if (!tryAcquire()) {
      return 0;
    }
    release();
    return 1;
  }

  @Override
  public int getQueueLength() {
    return waiters.get();
  }
}
