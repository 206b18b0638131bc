package io.starvefree.tests.support;

import io.starvefree.core.CountingSemaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;

/** Lets the lock scenarios run on a semaphore of one permit. */
record SemaphoreAsLock(CountingSemaphore semaphore) implements Lock {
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
  public boolean tryLock(long timeout, TimeUnit unit) throws InterruptedException {
    return semaphore.tryAcquire(timeout, unit);
  }

  @Override
  public void unlock() {
    semaphore.release();
  }

  @Override
  public Condition newCondition() {
    throw new UnsupportedOperationException("a semaphore has no conditions");
  }
}
