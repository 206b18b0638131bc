package io.starvefree.tests.soak;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.SplittableRandom;
import java.util.concurrent.atomic.LongAdder;
import java.util.concurrent.locks.LockSupport;

/** Data under a lock. Its fields are plain, so only the lock orders the accesses to them. */
final class SharedData {
  private final LongAdder writes = new LongAdder();
  private long left;
  private long right;

  /** Mostly returns at once, but now and then holds on long enough for others to park. */
  static void linger(SplittableRandom random) {
    if (random.nextInt(512) == 0) {
      LockSupport.parkNanos(random.nextInt(1, 200_000));
    }
    for (int spins = random.nextInt(4); spins > 0; spins--) {
      Thread.onSpinWait();
    }
  }

  long write(SplittableRandom random) {
    long version = ++left;
    linger(random);
    assertEquals(version, ++right, "another writer was inside");
    writes.increment();
    return version;
  }

  long read(SplittableRandom random) {
    long version = left;
    linger(random);
    assertEquals(version, right, "a writer was inside with a reader");
    return version;
  }

  /** Reads without a lock. */
  boolean looksWhole() {
    return left == right;
  }

  void checkNoWriteWasLost() {
    assertEquals(writes.sum(), left, "writes");
  }
}
