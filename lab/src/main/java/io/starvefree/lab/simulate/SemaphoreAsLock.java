package io.starvefree.lab.simulate;

import io.starvefree.core.CountingSemaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;

/** Lets the lock scenarios run on a semaphore of one permit. */
public class SemaphoreAsLock implements Lock {
  private final CountingSemaphore semaphore;

  public SemaphoreAsLock(CountingSemaphore semaphore) {
    this.semaphore = semaphore;
  }

  public final CountingSemaphore semaphore() {
    return semaphore;
  }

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
