package io.starvefree.tests.soak;

import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.SplittableRandom;
import java.util.concurrent.locks.Lock;

/** Reads and writes, asked for in every way. A mutex has the same lock on both sides. */
class LockWorkload implements Workload {
  private static final int[] WRITES_PER_10000 = {2, 100, 1_000, 5_000, 10_000};

  final SharedData data = new SharedData();
  private final Lock readLock;
  private final Lock writeLock;
  private final int writesPer10000;

  LockWorkload(Lock readLock, Lock writeLock, SplittableRandom random) {
    this.readLock = readLock;
    this.writeLock = writeLock;
    this.writesPer10000 = WRITES_PER_10000[random.nextInt(WRITES_PER_10000.length)];
  }

  /** What a thread does while it holds a lock. */
  interface Section {
    void run() throws InterruptedException;
  }

  static void tryHolding(Lock lock, SplittableRandom random, Section section)
      throws InterruptedException {
    if (take(lock, random)) {
      try {
        section.run();
      } finally {
        lock.unlock();
      }
    }
  }

  @SuppressWarnings("LockNotBeforeTry") // The caller unlocks.
  private static boolean take(Lock lock, SplittableRandom random) throws InterruptedException {
    switch (random.nextInt(5)) {
      case 0 -> {
        return lock.tryLock();
      }
      case 1 -> {
        return lock.tryLock(Workload.timeoutNanos(random), NANOSECONDS);
      }
      case 2 -> lock.lockInterruptibly();
      default -> lock.lock();
    }
    return true;
  }

  @Override
  public final void step(SplittableRandom random) throws InterruptedException {
    if (random.nextInt(10_000) < writesPer10000) {
      write(random);
    } else {
      read(random);
    }
  }

  void write(SplittableRandom random) throws InterruptedException {
    tryHolding(writeLock, random, () -> data.write(random));
  }

  void read(SplittableRandom random) throws InterruptedException {
    tryHolding(readLock, random, () -> data.read(random));
  }

  @Override
  public void checkIdle() throws InterruptedException {
    data.checkNoWriteWasLost();
    assertTrue(writeLock.tryLock(), "the idle lock refuses a writer");
    writeLock.unlock();
    assertTrue(readLock.tryLock(), "the idle lock refuses a reader");
    readLock.unlock();
    assertTrue(writeLock.tryLock(1, NANOSECONDS), "the idle lock refuses a timed writer");
    writeLock.unlock();
    assertTrue(readLock.tryLock(1, NANOSECONDS), "the idle lock refuses a timed reader");
    readLock.unlock();
  }
}
