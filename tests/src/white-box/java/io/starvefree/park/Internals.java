package io.starvefree.park;

import io.starvefree.core.Fairness;

/** What tests outside this package need from within it. */
public final class Internals {
  private Internals() {}

  /** Makes a lock whose counters start at the given value. */
  public static StarveFreeReadWriteLock startingAt(Fairness fairness, long counterStart) {
    return new StarveFreeReadWriteLock(
        new StarveFreeReadWriteLock.Sync(fairness, null, counterStart));
  }

  public static boolean slotsAreOn(StarveFreeReadWriteLock lock) {
    return LockWord.has(lock.sync().state(), LockWord.SLOTS);
  }

  /** Gives the word that all threads share. */
  public static long stateWord(StarveFreeReadWriteLock lock) {
    return lock.sync().state();
  }

  /** Counts the waiters that a semaphore has heard of and not yet removed. */
  public static int announced(FifoSemaphore semaphore) {
    return semaphore.sync.announced();
  }

  /** Stands in for taking the write lock again so many times. */
  public static void setWriteHolds(StarveFreeReadWriteLock lock, int holds)
      throws ReflectiveOperationException {
    var field = LockSync.class.getDeclaredField("writeHolds");
    field.setAccessible(true);
    field.setInt(lock.sync(), holds);
  }
}
