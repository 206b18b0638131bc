package io.starvefree.tests.park;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.starvefree.lab.check.scenarios.Stage;
import io.starvefree.lab.check.threads.Actor;
import io.starvefree.lab.check.threads.Cast;
import io.starvefree.lab.check.threads.Pending;
import io.starvefree.park.Internals;
import io.starvefree.park.StarveFreeReadWriteLock;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

@OnEachMainLock
@SuppressWarnings("LockNotBeforeTry")
class OptimisticReadTest {
  @AutoClose private final Cast cast = new Cast();
  private final Actor writer = cast.actor("writer");
  private final StarveFreeReadWriteLock lock;
  private final Lock write;
  private long first;
  private long second;

  OptimisticReadTest(MainLock kind) {
    lock = kind.create();
    write = lock.writeLock();
  }

  @Test
  void aStampOutlivesReadsAndAWriterThatOnlyWaited() {
    long stamp = lock.tryOptimisticRead();
    assertNotEquals(0, stamp);
    Stage.pass(lock.upgradableReadLock());
    lock.readLock().lock();
    assertFalse(writer.ask(write::tryLock));
    Pending<?> wait = writer.start(write::lockInterruptibly).parked();
    assertTrue(lock.validate(lock.tryOptimisticRead()));
    writer.interrupt();
    wait.threw(InterruptedException.class);
    lock.readLock().unlock();
    assertTrue(lock.validate(stamp));
  }

  @Test
  void aWriteEndsEveryEarlierStampForGood() {
    long stamp = lock.tryOptimisticRead();
    write.lock();
    assertFalse(lock.validate(stamp));
    Stage.pass(write);
    assertEquals(0, writer.call(lock::tryOptimisticRead));
    assertFalse(lock.validate(0));
    write.unlock();
    assertFalse(lock.validate(0));
    for (int i = 0; i < 140_000; i++) {
      assertFalse(lock.validate(stamp));
      Stage.pass(write);
    }
  }

  @Test
  void stampsStayRightAcrossWrapAround() throws Exception {
    for (long start : new long[] {Long.MAX_VALUE - 6, -7, Integer.MAX_VALUE - 6}) {
      StarveFreeReadWriteLock old = Internals.startingAt(lock.getFairness(), start);
      for (int i = 0; i < 10; i++) {
        long stamp = old.tryOptimisticRead();
        assertTrue(old.validate(stamp));
        old.writeLock().lock();
        assertFalse(old.validate(old.tryOptimisticRead()));
        old.writeLock().unlock();
        assertFalse(old.validate(stamp));
      }
    }
  }

  @Test
  void aWriteByHandOverCounts() {
    lock.readLock().lock();
    Pending<?> wait = writer.start(write::lock).parked();
    long stamp = lock.tryOptimisticRead();
    lock.readLock().unlock();
    wait.get();
    assertFalse(lock.validate(stamp));
    assertEquals(0, lock.tryOptimisticRead());
  }

  @Test
  void aWriteByUpgradeCountsAndADowngradeEndsIt() {
    lock.upgradableReadLock().lock();
    long stamp = lock.tryOptimisticRead();
    assertTrue(lock.validate(stamp));
    Stage.pass(write);
    assertFalse(lock.validate(stamp));
    assertTrue(lock.validate(lock.tryOptimisticRead()));
  }

  @Test
  void theReturnFromAnAwaitCounts() {
    Condition condition = write.newCondition();
    writer.run(write::lock);
    Pending<?> wait = writer.start(condition::await).parked();
    long stamp = lock.tryOptimisticRead();
    assertTrue(lock.validate(stamp));
    writer.interrupt();
    wait.threw(InterruptedException.class);
    assertFalse(lock.validate(stamp));
  }

  @Test
  void aValidatedReadIsNeverTorn() {
    Pending<?> writes =
        writer.start(
            () -> {
              for (int i = 0; i < 100_000; i++) {
                write.lock();
                first++;
                Thread.onSpinWait();
                second++;
                write.unlock();
              }
            });
    while (!writes.isDone()) {
      long stamp = lock.tryOptimisticRead();
      long difference = first - second;
      assertTrue(difference == 0 || !lock.validate(stamp));
    }
    writes.get();
  }
}
