package io.starvefree.lab.testing;

import java.lang.reflect.Proxy;
import java.nio.file.Path;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantLock;

/** Locks such as a user might bring, each with one fault. */
@SuppressWarnings({
  "serial", //
  "ThreadPriorityCheck" // The yield only widens a race.
})
public final class FaultyLocks {
  /** Where these classes are, for {@code --classpath}. */
  public static final Path CLASSPATH = Path.of("target", "test-classes").toAbsolutePath();

  /** An error message that would do harm as markup or as a formula. */
  public static final String MARKUP = "</script><img src=x> {{script}} \"a\", =1+1";

  private FaultyLocks() {}

  /** Excludes nobody. */
  public static class Open extends ReentrantLock {
    @Override
    public void lock() {}

    @Override
    public void unlock() {}
  }

  /** Excludes nobody, and its conditions return at once. */
  public static class OpenWithConditions extends Open {
    @Override
    public Condition newCondition() {
      return (Condition)
          Proxy.newProxyInstance(
              Condition.class.getClassLoader(),
              new Class<?>[] {Condition.class},
              (proxy, method, arguments) -> {
                if (method.getName().equals("await")) {
                  Thread.yield();
                }
                return null;
              });
    }
  }

  /** Keeps writers apart, but lets readers in at any time. */
  public static class OpenToReaders implements ReadWriteLock {
    private final Lock readSide = new Open();
    private final Lock writeSide = new ReentrantLock();

    @Override
    public Lock readLock() {
      return readSide;
    }

    @Override
    public Lock writeLock() {
      return writeSide;
    }
  }

  /** Works for the first thread that uses it, and never lets another in. */
  public static class HangsWhenShared extends ReentrantLock {
    private Thread first;

    @Override
    public void lock() {
      while (!claim()) {
        LockSupport.park();
      }
      super.lock();
    }

    private synchronized boolean claim() {
      first = first == null ? Thread.currentThread() : first;
      return first.equals(Thread.currentThread());
    }
  }

  /** A writer holds back until nobody has read for 400 ms, so a flood of readers starves it. */
  public static class ReadersFirst implements ReadWriteLock {
    private final ReentrantLock readSide =
        new ReentrantLock() {
          @Override
          public void unlock() {
            lastRead = System.nanoTime();
            super.unlock();
          }
        };
    private final ReentrantLock writeSide =
        new ReentrantLock() {
          @Override
          public void lock() {
            while (lastRead != 0 && System.nanoTime() - lastRead < 400_000_000) {
              LockSupport.parkNanos(1_000_000);
            }
            super.lock();
          }
        };
    private volatile long lastRead;

    @Override
    public Lock readLock() {
      return readSide;
    }

    @Override
    public Lock writeLock() {
      return writeSide;
    }
  }

  /** Sleeps for 5 ms in every hold. */
  public static class Slow extends ReentrantLock {
    @Override
    public void unlock() {
      long until = System.nanoTime() + 5_000_000;
      while (until - System.nanoTime() > 0) {
        LockSupport.parkNanos(1_000_000);
      }
      super.unlock();
    }
  }

  /** Allocates a kilobyte in every acquisition. */
  public static class Allocates extends ReentrantLock {
    volatile byte[] litter;

    @Override
    public void lock() {
      litter = new byte[1024];
      super.lock();
    }
  }

  /** Throws from {@code lock}. */
  public static class Throws extends ReentrantLock {
    @Override
    public void lock() {
      throw new IllegalStateException(MARKUP);
    }
  }

  /** Cannot be made. */
  public static class ThrowingConstructor extends ReentrantLock {
    public ThrowingConstructor() {
      throw new IllegalStateException("not\ntoday");
    }
  }

  /** Cannot be made without an argument. */
  public static class NeedsArgument extends ReentrantLock {
    public NeedsArgument(boolean fair) {
      super(fair);
    }
  }
}
