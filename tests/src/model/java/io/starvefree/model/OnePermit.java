package io.starvefree.model;

import io.starvefree.core.CountingSemaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;

/** A semaphore of one permit as a lock, so that the mutex scenarios apply to it. */
record OnePermit(CountingSemaphore semaphore) implements Lock {
  @Override
  public void lock() {
    semaphore.acquireUninterruptibly();
  }

  @Override
  public void lockInterruptibly() throws InterruptedException {
    semaphore.acquire();
  }

  @Override
  public boolean tryLock() {
    return semaphore.tryAcquire();
  }

  @Override
  public boolean tryLock(long time, TimeUnit unit) throws InterruptedException {
    return semaphore.tryAcquire(time, unit);
  }

  @Override
  public void unlock() {
    semaphore.release();
    Model.check(semaphore.availablePermits() <= 1, "a permit was doubled");
  }

  @Override
  public Condition newCondition() {
    throw new UnsupportedOperationException("a semaphore has no conditions");
  }
}
