package io.starvefree.lab.catalogue;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.starvefree.core.CountingSemaphore;
import io.starvefree.core.Fairness;
import io.starvefree.lab.testing.Run;
import io.starvefree.lab.workload.Subject;
import io.starvefree.park.StarveFreeLock;
import io.starvefree.park.StarveFreeReadWriteLock;
import java.time.Duration;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class CatalogueTest {
  @Test
  void listsEveryLockOnceWithItsPromise() {
    Run run = Run.inProcess("list").exited(0);
    for (LockEntry lock : Catalogue.all()) {
      assertEquals(1, run.linesOf(lock.name()).size(), lock.name());
      assertTrue(run.linesOf(lock.name()).get(0).endsWith(lock.promise()));
      assertEquals(lock.kind(), LockNames.find(lock.kind().fairPeer()).kind());
      assertEquals(lock.kind(), LockNames.find(lock.kind().unfairPeer()).kind());
    }
  }

  @Test
  void aPromiseNamesTheLimitsThatAWaiterWillMeet() {
    assertEquals("overtaken for at most 2ms", LockNames.find("starvefree").promise());
    assertEquals(
        "overtaken for at most 2ms or 200us a waiter",
        LockNames.find("starvefree-throughput").promise());
    assertEquals(
        "overtaken for at most 500us and 1024 times",
        LockNames.find("bounded:1024:500us").promise());
    assertTrue(Run.inProcess("list").exited(0).out().contains(Catalogue.PROMISE_NOTE));
  }

  @Test
  void everyLockCanBeUsedWithEveryIdleStrategy() {
    for (LockEntry lock : Catalogue.all()) {
      for (Idle idle : Idle.values()) {
        AtomicInteger entries = new AtomicInteger();
        Subject<?> subject = Subject.of(lock, idle);
        subject.write(entries::incrementAndGet);
        subject.read(entries::incrementAndGet);
        assertEquals(2, entries.get(), lock.name());
      }
    }
  }

  @Test
  void everySemaphoreCanHaveAnyNumberOfPermits() {
    for (LockEntry lock : LockNames.expand("semaphores")) {
      Object made = lock.create(Idle.DEFAULT, 50_000);
      int permits =
          made instanceof Semaphore jdk
              ? jdk.availablePermits()
              : ((CountingSemaphore) made).availablePermits();
      assertEquals(50_000, permits, lock.name());
    }
  }

  @Test
  void aRunnerIsAMutex() {
    AtomicInteger sections = new AtomicInteger();
    LockEntry entry = Catalogue.runner("direct", "none", () -> Runnable::run);
    Subject.of(entry, Idle.DEFAULT).write(sections::incrementAndGet);
    assertEquals(Kind.MUTEX, entry.kind());
    assertEquals(1, sections.get());
  }

  @Test
  void readsAPolicyInAnyLetterCase() {
    Fairness policy = Fairness.bounded(1024, Duration.ofNanos(500_000));
    Object lock = LockNames.find("Bounded:1024:500US").create(Idle.DEFAULT);
    Object mutex = LockNames.find("bounded-mutex:1024:500us").create(Idle.DEFAULT);
    assertEquals(policy, ((StarveFreeReadWriteLock) lock).getFairness());
    assertEquals(policy, ((StarveFreeLock) mutex).getFairness());
  }
}
