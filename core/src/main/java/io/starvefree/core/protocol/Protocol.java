package io.starvefree.core.protocol;

import io.starvefree.core.CountingSemaphore;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.function.IntFunction;

/**
 * The type that the classic protocols have in common: a {@link ReadWriteLock} made of the four
 * procedures that a textbook gives. Only this package extends it.
 */
public abstract class Protocol implements ReadWriteLock {
  static {
    Attempt.initialise();
  }

  private final Lock readLock = new ReadLock();
  private final Lock writeLock = new WriteLock();

  /** Filled during construction, and only read afterwards. */
  private final List<CountingSemaphore> semaphores = new ArrayList<>();

  /** For catching misuse. Plain: only the holder of the write lock writes it. */
  private boolean writing;

  Protocol() {}

  /** Like the entry of a writer, it has undone its steps if it returns false or throws. */
  abstract boolean enterRead(Attempt attempt);

  abstract void leaveRead();

  abstract boolean enterWrite(Attempt attempt);

  /**
   * Takes first the step that can throw, which is also its deepest, so that it throws or runs out
   * of stack before it has given anything up.
   */
  abstract void leaveWrite();

  /** Makes one of this lock's semaphores. */
  final CountingSemaphore create(IntFunction<? extends CountingSemaphore> factory, int permits) {
    CountingSemaphore semaphore = Objects.requireNonNull(factory, "semaphores").apply(permits);
    return adopt(Objects.requireNonNull(semaphore, "the semaphore factory returned null"), permits);
  }

  /** Checks a semaphore that is to be one of this lock's, and includes it in the queue length. */
  final CountingSemaphore adopt(CountingSemaphore semaphore, int permits) {
    if (semaphores.contains(semaphore)) {
      throw new IllegalArgumentException("one object cannot be two parts of a lock: " + semaphore);
    }
    int available = semaphore.availablePermits();
    if (available != permits) {
      throw new IllegalArgumentException(
          "the lock needs a semaphore whose permits are " + permits + ", not " + available);
    }
    semaphores.add(semaphore);
    return semaphore;
  }

  static IllegalMonitorStateException notHeld(String side) {
    return new IllegalMonitorStateException("cannot unlock the " + side + " lock: it is not held");
  }

  @Override
  public Lock readLock() {
    return readLock;
  }

  @Override
  public Lock writeLock() {
    return writeLock;
  }

  /**
   * Counts the threads that wait on any part of this lock, for monitoring. The answer can be stale
   * at once, and can miss or repeat a thread that is moving from one part to the next.
   *
   * @return the number of waiting threads
   */
  public int getQueueLength() {
    int length = 0;
    for (int i = 0; i < semaphores.size(); i++) { // An iterator would be an allocation.
      length += semaphores.get(i).getQueueLength();
    }
    return length;
  }

  private abstract static class Side implements Lock {
    abstract boolean enter(Attempt attempt);

    @Override
    public void lock() {
      enter(Attempt.UNINTERRUPTIBLE);
    }

    @Override
    public void lockInterruptibly() throws InterruptedException {
      enterUnlessInterrupted(Attempt.INTERRUPTIBLE);
    }

    @Override
    public boolean tryLock() {
      return enter(Attempt.IMMEDIATE);
    }

    @Override
    public boolean tryLock(long time, TimeUnit unit) throws InterruptedException {
      return enterUnlessInterrupted(Attempt.timed(unit.toNanos(time)));
    }

    private boolean enterUnlessInterrupted(Attempt attempt) throws InterruptedException {
      boolean entered = enter(attempt);
      if (!entered && Thread.interrupted()) {
        throw new InterruptedException();
      }
      return entered;
    }

    @Override
    public Condition newCondition() {
      throw new UnsupportedOperationException(
          "a classic protocol has no conditions: use StarveFreeReadWriteLock");
    }
  }

  private final class ReadLock extends Side {
    @Override
    boolean enter(Attempt attempt) {
      return enterRead(attempt);
    }

    @Override
    public void unlock() {
      leaveRead();
    }
  }

  private final class WriteLock extends Side {
    @Override
    boolean enter(Attempt attempt) {
      if (!enterWrite(attempt)) {
        return false;
      }
      writing = true;
      return true;
    }

    @Override
    public void unlock() {
      if (!writing) {
        throw notHeld("write");
      }
      writing = false;
      try {
        leaveWrite();
      } catch (RuntimeException | Error e) {
        writing = true; // Nothing has been given up, so the caller can unlock again.
        throw e;
      }
    }
  }
}
