package io.starvefree.tests.park;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.starvefree.lab.check.threads.Actor;
import io.starvefree.lab.check.threads.Cast;
import io.starvefree.lab.check.threads.Pending;
import io.starvefree.park.Internals;
import io.starvefree.park.StarveFreeReadWriteLock;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.locks.Lock;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** Holds are counted exactly: at their limits, across many locks and across many threads. */
@OnEachMainLock
@SuppressWarnings("LockNotBeforeTry")
class HoldsTest {
  private static final int MOST_READS = 2_000_000;

  @AutoClose private final Cast cast = new Cast();
  private final Actor other = cast.actor("other");
  private final MainLock kind;
  private final StarveFreeReadWriteLock lock;

  HoldsTest(MainLock kind) {
    this.kind = kind;
    this.lock = kind.create();
  }

  @Test
  void oneReadTooManyIsRefusedAndCarriesIntoNothing() {
    Lock read = lock.readLock();
    assertAtLimit(
        () -> {
          for (int i = 0; i < 2 * MOST_READS; i++) {
            read.lock();
          }
        });
    int holds = lock.getReadHoldCount();
    assertTrue(holds >= MOST_READS, () -> "refused after " + holds);
    assertAtLimit(read::tryLock);
    assertEquals(holds, lock.getReadLockCount());
    assertFalse(lock.isWriteLocked() || lock.hasQueuedThreads());
    for (int i = 0; i < holds; i++) {
      read.unlock();
    }
    assertTrue(other.ask(lock.writeLock()::tryLock));
  }

  @Test
  void oneWriteTooManyIsRefusedAndCarriesIntoNothing() throws ReflectiveOperationException {
    Lock write = lock.writeLock();
    for (int i = 0; i < 70_000; i++) {
      write.lock();
    }
    assertEquals(70_000, lock.getWriteHoldCount());
    Internals.setWriteHolds(lock, Integer.MAX_VALUE);
    assertAtLimit(write::lock);
    assertAtLimit(write::tryLock);
    assertEquals(Integer.MAX_VALUE, lock.getWriteHoldCount());
    assertEquals(0, lock.getReadLockCount());
    Internals.setWriteHolds(lock, 1);
    write.unlock();
    assertTrue(other.ask(write::tryLock));
  }

  @Test
  void oneThreadHoldsManyLocksAndLetsGoInAnyOrder() {
    List<StarveFreeReadWriteLock> locks = Stream.generate(kind::create).limit(5_000).toList();
    List<Integer> holds = new ArrayList<>();
    int[] expected = new int[locks.size()];
    for (int index = 0; index < locks.size(); index++) {
      holds.addAll(Collections.nCopies(1 + index % 4, index));
    }
    Random random = new Random(1);
    Collections.shuffle(holds, random);
    for (int index : holds) {
      locks.get(index).readLock().lock();
      assertEquals(++expected[index], locks.get(index).getReadHoldCount());
    }
    Collections.shuffle(holds, random);
    for (int index : holds) {
      StarveFreeReadWriteLock each = locks.get(index);
      each.readLock().unlock();
      assertEquals(--expected[index], each.getReadHoldCount());
      assertEquals(expected[index], each.getReadLockCount());
      assertEquals(expected[index] == 0, each.writeLock().tryLock());
    }
  }

  @Test
  void aWriterWaitsForEachOfMoreReadersThanThereAreSlots() {
    List<Actor> readers = IntStream.range(0, 300).mapToObj(i -> cast.actor("reader " + i)).toList();
    readers.forEach(reader -> reader.run(lock.readLock()::lock));
    assertThrows(IllegalMonitorStateException.class, lock.readLock()::unlock);
    Pending<?> writer = other.start(lock.writeLock()::lock).parked();
    for (int left = readers.size(); left > 0; left--) {
      assertEquals(left, lock.getReadLockCount());
      assertFalse(lock.isWriteLocked());
      Actor reader = readers.get(left - 1);
      assertEquals(1, reader.call(lock::getReadHoldCount));
      reader.run(lock.readLock()::unlock);
    }
    writer.get();
  }

  private static void assertAtLimit(Runnable oneTooMany) {
    assertEquals(
        "Maximum lock count exceeded", assertThrows(Error.class, oneTooMany::run).getMessage());
  }
}
