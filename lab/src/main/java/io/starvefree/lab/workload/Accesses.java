package io.starvefree.lab.workload;

import io.starvefree.core.CountingSemaphore;
import io.starvefree.lab.catalogue.LockEntry;
import java.util.concurrent.Semaphore;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.StampedLock;

/** The {@link Access} for each type of primitive, each written as its users would write it. */
final class Accesses {
  private Accesses() {}

  /** The two sides have call sites of their own, so that the JIT sees one class at each. */
  static final class ToLock implements Access<Lock> {
    @Override
    public long read(Lock lock, Section section, long state) {
      lock.lock();
      try {
        return section.read(state);
      } finally {
        lock.unlock();
      }
    }

    @Override
    public long write(Lock lock, Section section, long state) {
      lock.lock();
      try {
        return section.write(state);
      } finally {
        lock.unlock();
      }
    }

    @Override
    public boolean tryRead(Lock lock, Runnable action) {
      if (!lock.tryLock()) {
        return false;
      }
      try {
        action.run();
        return true;
      } finally {
        lock.unlock();
      }
    }
  }

  static final class ToStampedLock implements Access<StampedLock> {
    @Override
    public long read(StampedLock lock, Section section, long state) {
      long stamp = lock.readLock();
      try {
        return section.read(state);
      } finally {
        lock.unlockRead(stamp);
      }
    }

    @Override
    public long write(StampedLock lock, Section section, long state) {
      long stamp = lock.writeLock();
      try {
        return section.write(state);
      } finally {
        lock.unlockWrite(stamp);
      }
    }

    @Override
    public boolean tryRead(StampedLock lock, Runnable action) {
      return new ToLock().tryRead(lock.asReadLock(), action);
    }
  }

  static final class ToMonitor implements Access<Object> {
    @Override
    public long read(Object lock, Section section, long state) {
      synchronized (lock) {
        return section.read(state);
      }
    }

    @Override
    public long write(Object lock, Section section, long state) {
      synchronized (lock) {
        return section.write(state);
      }
    }
  }

  static final class ToRunner implements Access<LockEntry.Runner> {
    @Override
    public long read(LockEntry.Runner lock, Section section, long state) {
      return section.errand().runOn(lock, false, state);
    }

    @Override
    public long write(LockEntry.Runner lock, Section section, long state) {
      return section.errand().runOn(lock, true, state);
    }
  }

  static final class ToCountingSemaphore implements Access.Exclusive<CountingSemaphore> {
    @Override
    public void enter(CountingSemaphore lock) {
      lock.acquireUninterruptibly();
    }

    @Override
    public boolean tryEnter(CountingSemaphore lock) {
      return lock.tryAcquire();
    }

    @Override
    public void exit(CountingSemaphore lock) {
      lock.release();
    }
  }

  static final class ToJdkSemaphore implements Access.Exclusive<Semaphore> {
    @Override
    public void enter(Semaphore lock) {
      lock.acquireUninterruptibly();
    }

    @Override
    public boolean tryEnter(Semaphore lock) {
      return lock.tryAcquire();
    }

    @Override
    public void exit(Semaphore lock) {
      lock.release();
    }
  }
}
