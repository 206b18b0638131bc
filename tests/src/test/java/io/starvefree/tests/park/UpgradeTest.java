package io.starvefree.tests.park;

import static java.util.concurrent.TimeUnit.HOURS;
import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.starvefree.lab.check.scenarios.Stage;
import io.starvefree.lab.check.threads.Actor;
import io.starvefree.lab.check.threads.Cast;
import io.starvefree.lab.check.threads.Pending;
import io.starvefree.park.StarveFreeReadWriteLock;
import io.starvefree.park.StarveFreeReadWriteLock.UpgradableReadLock;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** Moving between reading and writing. */
@OnEachMainLock
@SuppressWarnings("LockNotBeforeTry")
class UpgradeTest {
  @AutoClose private final Cast cast = new Cast();
  private final Actor reader = cast.actor("reader");
  private final Actor other = cast.actor("other");
  private final StarveFreeReadWriteLock lock;
  private final Lock read;
  private final Lock write;
  private final UpgradableReadLock upgradable;
  private int value;

  UpgradeTest(MainLock kind) {
    lock = kind.create();
    read = lock.readLock();
    write = lock.writeLock();
    upgradable = lock.upgradableReadLock();
  }

  @Test
  void oneHolderAtATimeSharesWithPlainReaders() {
    reader.run(read::lock);
    upgradable.lock();
    upgradable.lock();
    assertEquals(2, upgradable.getHoldCount());
    assertTrue(other.call(() -> Stage.passed(read, read.tryLock())));
    assertFalse(other.call(upgradable::isHeldByCurrentThread));
    assertFalse(other.ask(upgradable::tryLock));
    other.start(upgradable::unlock).threw(IllegalMonitorStateException.class);
    reader.run(read::unlock);
    assertFalse(other.ask(write::tryLock));
    Pending<?> next = other.start(upgradable::lock).parked();
    upgradable.unlock();
    assertTrue(lock.hasQueuedThread(other.thread()));
    upgradable.unlock();
    next.get();
  }

  @Test
  void anUpgradeGoesToTheHeadOfTheLine() {
    Actor upgrader = cast.actor("upgrader");
    upgrader.run(upgradable::lock);
    reader.run(read::lock);
    Pending<?> writer = other.start(write::lock).parked();
    Pending<?> upgrade = upgrader.start(write::lock).parked();
    reader.run(read::unlock);
    upgrade.get();
    upgrader.run(write::unlock);
    assertTrue(lock.hasQueuedThread(other.thread()), "the upgradable hold still keeps writers out");
    upgrader.run(upgradable::unlock);
    writer.get();
  }

  @Test
  void anUpgradeStopsNewReadersButNotThoseInside() {
    other.run(upgradable::lock);
    reader.run(read::lock);
    Pending<?> upgrade = other.start(write::lock).parked();
    assertFalse(read.tryLock());
    Pending<?> late = cast.actor("late reader").start(read::lock).parked();
    reader.run(() -> Stage.pass(read));
    reader.run(read::unlock);
    upgrade.get();
    assertFalse(late.isDone());
    other.run(write::unlock);
    late.get();
  }

  @Test
  void anUpgradeWaitsOnlyForOtherThreadsReads() {
    other.run(upgradable::lock);
    other.run(read::lock);
    other.run(read::lock);
    assertTrue(other.call(() -> Stage.passed(write, write.tryLock())));
    reader.run(read::lock);
    assertFalse(other.ask(write::tryLock));
    Pending<?> upgrade = other.start(write::lock).parked();
    reader.run(read::unlock);
    upgrade.get();
    assertEquals(2, other.call(lock::getReadHoldCount));
    List.of(upgradable, write, read).forEach(side -> other.run(side::unlock));
    assertFalse(write.tryLock());
    other.run(read::unlock);
    assertTrue(write.tryLock());
  }

  @Test
  void anUpgradeThatGivesUpKeepsItsHoldAndLetsReadersIn() {
    other.run(upgradable::lock);
    reader.run(read::lock);
    assertFalse(other.call(() -> write.tryLock(2, MILLISECONDS)));
    Pending<?> upgrade = other.start(write::lockInterruptibly).parked();
    Pending<?> late = cast.actor("late reader").start(() -> Stage.pass(read)).parked();
    other.interrupt();
    upgrade.threw(InterruptedException.class);
    late.get();
    assertEquals(1, other.call(upgradable::getHoldCount));
    assertEquals(0, lock.getQueueLength());
  }

  @Test
  void aWriterMayStepDownToEitherReadLockWhileOthersWait() {
    write.lock();
    Pending<?> waiting = reader.start(read::lock).parked();
    Pending<?> writer = other.start(write::lock).parked();
    upgradable.lock();
    write.unlock();
    waiting.get();
    read.lock();
    upgradable.unlock();
    reader.run(read::unlock);
    assertTrue(lock.hasQueuedThread(other.thread()));
    read.unlock();
    writer.get();
  }

  @Test
  void aPlainReaderIsRefusedAndToldTheWayOut() throws InterruptedException {
    read.lock();
    for (Lock stronger : List.of(write, upgradable)) {
      String message =
          assertThrows(IllegalMonitorStateException.class, stronger::lock).getMessage();
      assertTrue(message.contains("read") && message.contains("upgradableReadLock"), message);
      assertThrows(IllegalMonitorStateException.class, stronger::lockInterruptibly);
      assertFalse(stronger.tryLock());
      assertFalse(stronger.tryLock(1, MILLISECONDS));
      assertFalse(stronger.tryLock(0, HOURS));
    }
    assertEquals(1, lock.getReadHoldCount());
    assertEquals(0, lock.getQueueLength());
    assertFalse(other.ask(write::tryLock));
    read.unlock();
    assertTrue(other.ask(write::tryLock));
  }

  @Test
  void awaitWhileHoldingItThrowsAndKeepsTheHolds() {
    Condition condition = write.newCondition();
    upgradable.lock();
    write.lock();
    assertThrows(IllegalMonitorStateException.class, condition::await);
    assertThrows(IllegalMonitorStateException.class, condition::awaitUninterruptibly);
    assertEquals(1, upgradable.getHoldCount());
    assertEquals(1, lock.getWriteHoldCount());
    assertFalse(lock.hasWaiters(condition));
    assertThrows(UnsupportedOperationException.class, upgradable::newCondition);
  }

  @Test
  void noWriterComesBetweenTheReadAndTheWriteAmidAFloodOfReaders() {
    AtomicBoolean stop = new AtomicBoolean();
    List<Pending<Boolean>> flood = cast.crowd("flood", 3, () -> readUntil(stop));
    try {
      Pending<?> writer = other.start(this::incrementByWriting);
      cast.crowd("upgrader", 2, this::incrementByUpgrading).forEach(Pending::get);
      writer.get();
    } finally {
      stop.set(true);
    }
    flood.forEach(Pending::get);
    assertEquals(3 * 200, value);
  }

  private void readUntil(AtomicBoolean stop) {
    while (!stop.get()) {
      read.lock();
      int seen = value;
      assertFalse(lock.isWriteLocked() && seen != value);
      read.unlock();
    }
  }

  private void incrementByWriting() {
    for (int i = 0; i < 200; i++) {
      write.lock();
      value++;
      write.unlock();
    }
  }

  private void incrementByUpgrading() {
    for (int i = 0; i < 200; i++) {
      upgradable.lock();
      int seen = value;
      write.lock();
      value = seen + 1;
      write.unlock();
      upgradable.unlock();
    }
  }
}
