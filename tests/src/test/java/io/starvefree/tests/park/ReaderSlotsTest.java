package io.starvefree.tests.park;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.starvefree.lab.check.scenarios.Stage;
import io.starvefree.lab.check.threads.Actor;
import io.starvefree.lab.check.threads.Cast;
import io.starvefree.park.Internals;
import io.starvefree.park.StarveFreeReadWriteLock;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** When the slots go on and off. Every other guarantee is tested with them on as well. */
class ReaderSlotsTest {
  private static final int MANY = 20_000;

  @AutoClose private final Cast cast = new Cast();
  private final StarveFreeReadWriteLock lock = new StarveFreeReadWriteLock();

  /** Makes two readers meet many times, with no write in between. */
  static void readHeavily(StarveFreeReadWriteLock lock, Actor other) {
    other.run(lock.readLock()::lock);
    for (int i = 0; i < MANY; i++) {
      Stage.pass(lock.readLock());
    }
    other.run(lock.readLock()::unlock);
    assertTrue(Internals.slotsAreOn(lock));
  }

  @Test
  void readersThatMeetStopWritingTheSharedWordUntilAWriterComes() {
    readHeavily(lock, cast.actor("other"));
    long word = Internals.stateWord(lock);
    assertTrue(lock.readLock().tryLock());
    assertEquals(word, Internals.stateWord(lock));
    assertEquals(1, lock.getReadLockCount());
    lock.readLock().unlock();

    assertTrue(Stage.passed(lock.writeLock(), lock.writeLock().tryLock()));
    assertFalse(Internals.slotsAreOn(lock));
    readHeavily(lock, cast.actor("another"));
  }

  @Test
  void frequentWritesKeepThemOff() {
    Actor other = cast.actor("other");
    for (int round = 0; round < 500; round++) {
      other.run(lock.readLock()::lock);
      Stage.pass(lock.readLock());
      Stage.pass(lock.readLock());
      other.run(lock.readLock()::unlock);
      assertFalse(Internals.slotsAreOn(lock));
      Stage.pass(lock.writeLock());
    }
  }
}
