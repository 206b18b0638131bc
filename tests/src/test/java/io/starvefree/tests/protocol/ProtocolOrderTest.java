package io.starvefree.tests.protocol;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.starvefree.lab.check.threads.Actor;
import io.starvefree.lab.check.threads.Await;
import io.starvefree.lab.check.threads.Cast;
import io.starvefree.lab.check.threads.Pending;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Each protocol's promise and each stated failing, over semaphores that keep arrival order. */
class ProtocolOrderTest {
  @AutoClose final Cast cast = new Cast();
  private final WatchedSemaphores semaphores = new WatchedSemaphores();

  @Test
  void readerPreferenceStarvesAWriter() {
    ReadWriteLock lock = ProtocolKind.READER_PREFERENCE.over(semaphores);
    assertTrue(lock.readLock().tryLock());
    Pending<Boolean> writer = queue(cast.actor("W"), lock.writeLock());
    for (int overtakes = 0; overtakes < 1_000; overtakes++) {
      assertTrue(lock.readLock().tryLock());
      lock.readLock().unlock();
    }
    assertEquals(1, semaphores.waiters());
    lock.readLock().unlock();
    writer.get();
  }

  @Test
  void writerPreferenceStarvesAReader() {
    ReadWriteLock lock = ProtocolKind.WRITER_PREFERENCE.over(semaphores);
    assertTrue(lock.writeLock().tryLock());
    Pending<Boolean> reader = queue(cast.actor("R"), lock.readLock());
    Actor writer = cast.actor("W");
    for (int overtakes = 0; overtakes < 50; overtakes++) {
      Pending<Boolean> next = queue(writer, lock.writeLock());
      lock.writeLock().unlock();
      next.get();
    }
    assertEquals(1, semaphores.waiters());
    lock.writeLock().unlock();
    reader.get();
  }

  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "READER_PREFERENCE")
  void aWaitingWriterStopsNewReaders(ProtocolKind kind) {
    ReadWriteLock lock = kind.over(semaphores);
    assertTrue(lock.readLock().tryLock());
    Pending<Boolean> writer = queue(cast.actor("W"), lock.writeLock());
    assertFalse(lock.readLock().tryLock());
    lock.readLock().unlock();
    writer.get();
  }

  @Test
  void theTurnstileLetsAWriterPassAReaderBetweenItsTwoSteps() {
    ReadWriteLock lock = ProtocolKind.TURNSTILE.over(semaphores);
    assertTrue(writerPassesAnEnteringReader(lock));
  }

  @ParameterizedTest
  @EnumSource(names = {"ENTRY_GATE", "SERVICE_QUEUE", "SPLIT_COUNTER"})
  void anOrderedProtocolHasNoSuchGap(ProtocolKind kind) {
    assertFalse(writerPassesAnEnteringReader(kind.over(semaphores)));
  }

  @Test
  void aReaderThatIsThroughTheTurnstileStopsLaterWriters() {
    ReadWriteLock lock = ProtocolKind.TURNSTILE.over(semaphores);
    Actor writer = cast.actor("W");
    assertTrue(lock.writeLock().tryLock());
    Pending<Boolean> reader = queue(cast.actor("R"), lock.readLock());
    // The reader passes the turnstile while the first writer still has the room.
    Thread self = Thread.currentThread();
    AtomicInteger steps = new AtomicInteger();
    semaphores.beforeWait = steps::incrementAndGet;
    Pending<?>[] next = new Pending<?>[1];
    semaphores.afterRelease =
        () -> {
          if (self.equals(Thread.currentThread()) && next[0] == null) {
            Await.until(
                "R to wait for the room", () -> steps.get() == 2 && semaphores.waiters() == 1);
            next[0] = queue(writer, lock.writeLock());
          }
        };
    lock.writeLock().unlock();
    reader.get();
    assertFalse(next[0].isDone());
    lock.readLock().unlock();
    next[0].get();
  }

  @ParameterizedTest
  @EnumSource(names = {"ENTRY_GATE", "SERVICE_QUEUE", "SPLIT_COUNTER"})
  void anOrderedProtocolServesInArrivalOrder(ProtocolKind kind) {
    List<String> names = List.of("R1", "W1", "W2", "R2", "W3", "R3");
    assertEquals(names, Arrivals.served(kind.over(semaphores), semaphores::waiters, names));
  }

  @ParameterizedTest
  @EnumSource
  void neighbouringReadersHoldTogether(ProtocolKind kind) {
    ReadWriteLock lock = kind.over(semaphores);
    assertTrue(lock.writeLock().tryLock());
    Pending<Boolean> first = queue(cast.actor("R1"), lock.readLock());
    Pending<Boolean> second = queue(cast.actor("R2"), lock.readLock());
    lock.writeLock().unlock();
    assertTrue(first.get() && second.get());
  }

  @Test
  void aSplitCounterReaderTakesOneSemaphoreOnItsWayIn() {
    AtomicInteger taken = new AtomicInteger();
    semaphores.beforeWait = taken::incrementAndGet;
    cast.actor("R").run(ProtocolKind.SPLIT_COUNTER.over(semaphores).readLock()::lock);
    assertEquals(1, taken.get());
  }

  /** Tries a write at every moment when an entering reader has just given a semaphore back. */
  private boolean writerPassesAnEnteringReader(ReadWriteLock lock) {
    Actor reader = cast.actor("R");
    Actor writer = cast.actor("W");
    AtomicBoolean passed = new AtomicBoolean();
    semaphores.afterRelease =
        () -> {
          if (reader.thread().equals(Thread.currentThread())
              && writer.call(lock.writeLock()::tryLock)) {
            passed.set(true);
            writer.run(lock.writeLock()::unlock);
          }
        };
    reader.run(lock.readLock()::lock);
    return passed.get();
  }

  private Pending<Boolean> queue(Actor actor, Lock side) {
    int before = semaphores.waiters();
    Pending<Boolean> wait = actor.start(side::lockInterruptibly);
    Await.until(actor.thread().getName() + " to queue", () -> semaphores.waiters() > before);
    return wait;
  }
}
