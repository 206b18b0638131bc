package io.starvefree.tests.contract;

import java.lang.reflect.Proxy;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.concurrent.locks.StampedLock;

/** Locks with one deliberate fault each. The rest of each is the JDK's fair lock. */
@SuppressWarnings("serial")
final class BrokenLocks {
  private BrokenLocks() {}

  static class Sound extends ReentrantLock {
    Sound() {
      super(true);
    }
  }

  /** Lets everybody in through {@code lock()}. */
  static final class Open extends Sound {
    @Override
    public void lock() {}

    @Override
    public void unlock() {
      if (isHeldByCurrentThread()) {
        super.unlock();
      }
    }
  }

  /** Treats any wake-up as the end of the timeout. */
  static final class GivesUpOnWakeUp extends Sound {
    @Override
    public boolean tryLock(long timeout, TimeUnit unit) {
      if (!tryLock()) {
        LockSupport.parkNanos(unit.toNanos(timeout));
        return tryLock();
      }
      return true;
    }
  }

  /** Compares a deadline that has overflowed. */
  static final class OverflowsTheDeadline extends Sound {
    @Override
    public boolean tryLock(long timeout, TimeUnit unit) throws InterruptedException {
      long now = System.nanoTime() & Long.MAX_VALUE;
      return now + unit.toNanos(timeout) > now ? super.tryLock(timeout, unit) : tryLock();
    }
  }

  /** Clears the interrupt flag in {@code lock()}. */
  static final class SwallowsInterrupts extends Sound {
    @Override
    public void lock() {
      super.lock();
      Thread.interrupted();
    }
  }

  /** Notices an interrupt only once it has the lock, and then throws without giving it back. */
  static final class DeafWhileWaiting extends Sound {
    @Override
    public void lockInterruptibly() throws InterruptedException {
      lock();
      if (Thread.interrupted()) {
        throw new InterruptedException();
      }
    }
  }

  /** Claims an interrupt whenever a writer would have to wait. */
  static final class InventsInterrupts extends ReentrantReadWriteLock {
    @Override
    public WriteLock writeLock() {
      return new WriteLock(this) {
        @Override
        public void lockInterruptibly() throws InterruptedException {
          if (!tryLock()) {
            throw new InterruptedException();
          }
        }
      };
    }
  }

  /** Supports only the untimed, uninterruptible methods. */
  static final class Minimal extends Sound {
    @Override
    public void lockInterruptibly() {
      throw new UnsupportedOperationException();
    }

    @Override
    public boolean tryLock(long timeout, TimeUnit unit) {
      throw new UnsupportedOperationException();
    }
  }

  /** Never comes back from a timed wait, and ends the JVM at an interruptible one. */
  static final class Hopeless extends Sound {
    @Override
    public boolean tryLock(long timeout, TimeUnit unit) {
      new Semaphore(0).acquireUninterruptibly();
      return false;
    }

    @Override
    public void lockInterruptibly() {
      Runtime.getRuntime().halt(0);
    }
  }

  /** Delivers a signal only when the signaller has come back for the lock. */
  static final class OvertakesTheSignalled extends Sound {
    private transient Condition owed;

    @Override
    public void lock() {
      super.lock();
      if (owed != null) {
        owed.signal();
        owed = null;
      }
    }

    @Override
    public Condition newCondition() {
      Condition real = super.newCondition();
      return (Condition)
          Proxy.newProxyInstance(
              Condition.class.getClassLoader(),
              new Class<?>[] {Condition.class},
              (proxy, method, arguments) -> {
                if (!method.getName().equals("signal")) {
                  return method.invoke(real, arguments);
                }
                owed = real;
                return null;
              });
    }
  }

  /** Cannot be made. */
  static final class Unconstructible extends Sound {
    Unconstructible() {
      throw new IllegalStateException("no licence");
    }
  }

  /** Holds readers back for a waiting writer, and forgets to let them go if it gives up. */
  static final class StrandsReaders implements ReadWriteLock {
    private final StampedLock room = new StampedLock();
    private final AtomicInteger waitingWriters = new AtomicInteger();

    @Override
    public Lock readLock() {
      return new Sound() {
        @Override
        public void lock() {
          while (waitingWriters.get() > 0 && !Thread.currentThread().isInterrupted()) {
            LockSupport.parkNanos(1_000_000);
          }
          room.asReadLock().lock();
        }

        @Override
        public void unlock() {
          room.asReadLock().unlock();
        }
      };
    }

    @Override
    public Lock writeLock() {
      return new Sound() {
        @Override
        public void lockInterruptibly() throws InterruptedException {
          waitingWriters.incrementAndGet();
          room.asWriteLock().lockInterruptibly();
          waitingWriters.decrementAndGet();
        }
      };
    }
  }
}
