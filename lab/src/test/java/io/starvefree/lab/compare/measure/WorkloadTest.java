package io.starvefree.lab.compare.measure;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.starvefree.lab.catalogue.Idle;
import io.starvefree.lab.catalogue.Kind;
import io.starvefree.lab.catalogue.LockEntry;
import io.starvefree.lab.catalogue.LockNames;
import io.starvefree.lab.catalogue.Waiting;
import io.starvefree.lab.compare.plan.Cell;
import io.starvefree.lab.compare.plan.Effort;
import io.starvefree.lab.compare.plan.Policy;
import io.starvefree.lab.compare.plan.Recipe;
import io.starvefree.lab.compare.plan.Settings;
import io.starvefree.lab.compare.plan.Suite;
import io.starvefree.lab.testing.FaultyLocks;
import io.starvefree.lab.workload.Load;
import io.starvefree.lab.workload.Mix;
import io.starvefree.lab.workload.Shape;
import io.starvefree.lab.workload.Worker;
import io.starvefree.lab.workload.Workload;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Each load passes a sound lock and notices a faulty one. */
@Timeout(120)
@SuppressWarnings("serial")
class WorkloadTest {
  private static final long MILLI = 1_000_000;
  private static final Shape CACHE = Shape.striped(Workload.CACHE, 1);
  private static final Shape MUTEX = Shape.striped(Workload.MUTEX, 1);

  @Test
  void everyLoadOfTheSuitePassesTheDefaultPolicy() throws InterruptedException {
    for (Cell cell : Recipe.cells(Suite.recipes(), 2)) {
      LockEntry lock =
          Policy.DEFAULT.locks().stream()
              .map(LockNames::find)
              .filter(entry -> entry.kind() == cell.shape().kind())
              .findFirst()
              .orElseThrow();
      Measurement result = run(lock, cell.isSearch() ? cell.at(20_000) : cell, 10);
      assertSound(result);
      assertTrue(cell.isService() || result.longestOperation() > 0, cell::describe);
    }
  }

  @Test
  void theCacheNoticesReadersBesideAWriter() throws InterruptedException {
    assertBroken("saw a write in progress", FaultyLocks.OpenToReaders::new, CACHE);
  }

  @Test
  void theMutexNoticesTwoHolders() throws InterruptedException {
    assertBroken("mutex", FaultyLocks.Open::new, MUTEX);
  }

  @Test
  void theMutexNoticesASectionThatRanTwice() throws InterruptedException {
    LockEntry.Runner once = lockingRunner();
    LockEntry.Runner twice =
        section -> {
          once.run(section);
          once.run(section);
        };
    assertBroken("differs from the number of operations", () -> twice, MUTEX);
  }

  @Test
  void theQueueNoticesTwoHolders() throws InterruptedException {
    assertBroken("queue", FaultyLocks.OpenWithConditions::new, Shape.queue(4, 4, 1_024));
  }

  @Test
  void thePoolNoticesTooManyHolders() throws InterruptedException {
    assertBroken("more threads were in the pool", () -> new Semaphore(8), Shape.pool(1));
  }

  @Test
  void aServiceNoticesEachKindOfLockThatLetsTooManyIn() throws InterruptedException {
    assertBroken("shared the lock", FaultyLocks.Open::new, Shape.service(Kind.MUTEX, 0));
    assertBroken(
        "shared the lock", FaultyLocks.OpenToReaders::new, Shape.service(Kind.READ_WRITE, 0));
    assertBroken("more threads were in", () -> new Semaphore(8), Shape.service(Kind.SEMAPHORE, 1));
  }

  @Test
  void thePoolNoticesALostPermit() throws InterruptedException {
    assertBroken("more or fewer permits", () -> new Semaphore(3), Shape.pool(4));
  }

  @Test
  void aQueueEndsThoughMostOfItsThreadsAreWaiting() throws InterruptedException {
    assertSound(run(ReentrantLock::new, Shape.queue(7, 1, 1), 20));
    assertSound(run(ReentrantLock::new, Shape.queue(1, 7, 1), 20));
  }

  @Test
  void stripesSpreadALoadOverEveryLock() throws InterruptedException {
    for (Workload workload : List.of(Workload.CACHE, Workload.MUTEX)) {
      Set<Object> used = ConcurrentHashMap.newKeySet();
      Supplier<Object> locks =
          () ->
              new ReentrantLock() {
                @Override
                public void lock() {
                  used.add(this);
                  super.lock();
                }
              };
      assertSound(run(locks, Shape.striped(workload, 3), 100));
      assertEquals(3, used.size());
    }
  }

  @Test
  void skewedStripesFavourTheLowLocks() throws InterruptedException {
    List<AtomicInteger> turns = new ArrayList<>();
    Supplier<Object> locks =
        () -> {
          AtomicInteger own = new AtomicInteger();
          turns.add(own);
          return new ReentrantLock() {
            @Override
            public void lock() {
              own.incrementAndGet();
              super.lock();
            }
          };
        };
    Worker worker =
        Load.of(entry(locks), Idle.DEFAULT, Shape.skewedMutexes(4), new Mix(100, 0, 0), 1, false, 0)
            .workers()
            .get(0);
    Thread thread = new Thread(worker::run);
    thread.start();
    while (worker.operations() < 20_000) {
      Thread.sleep(1);
    }
    worker.stop();
    thread.join();
    assertEquals(0.5, turns.get(0).doubleValue() / (double) worker.operations(), 0.03);
    assertEquals(0.134, turns.get(3).doubleValue() / (double) worker.operations(), 0.03);
  }

  @Test
  void aThreadThatNeverGetsInShowsAsTheLongestOperation() throws InterruptedException {
    AtomicInteger calls = new AtomicInteger();
    Supplier<Object> starvesTheFirst =
        () ->
            new ReentrantLock() {
              @Override
              public void lock() {
                if (calls.getAndIncrement() == 0) {
                  // Stays out for as long as anybody else keeps calling.
                  for (int seen = 0; seen != calls.get(); LockSupport.parkNanos(200 * MILLI)) {
                    seen = calls.get();
                  }
                }
                super.lock();
              }
            };
    Measurement result = run(starvesTheFirst, MUTEX, 50);
    assertTrue(result.longestOperation() >= 40 * MILLI, result::toString);
  }

  @Test
  void aRunnerGetsTheSameErrandFromAThreadEveryTime() throws InterruptedException {
    for (Shape shape : List.of(Shape.LOOP, MUTEX, CACHE)) {
      Set<Runnable> errands = ConcurrentHashMap.newKeySet();
      LockEntry.Runner locking = lockingRunner();
      LockEntry.Runner runner =
          section -> {
            errands.add(section);
            locking.run(section);
          };
      assertSound(run(() -> runner, shape, 30));
      assertTrue(!errands.isEmpty() && errands.size() <= 8, "errands: " + errands.size());
    }
  }

  @Test
  void aRunnerMayRunSectionsOnAnotherThread() throws InterruptedException {
    ExecutorService server = Executors.newSingleThreadExecutor();
    try {
      LockEntry.Runner runner = section -> CompletableFuture.runAsync(section, server).join();
      assertSound(run(() -> runner, Shape.LOOP, 30));
      assertSound(run(() -> runner, MUTEX, 30));
    } finally {
      server.shutdown();
    }
  }

  private static LockEntry.Runner lockingRunner() {
    ReentrantLock lock = new ReentrantLock();
    return section -> {
      lock.lock();
      try {
        section.run();
      } finally {
        lock.unlock();
      }
    };
  }

  private static LockEntry entry(Supplier<Object> locks) {
    return new LockEntry("test", Kind.MUTEX, Waiting.UNKNOWN, "", idle -> locks.get());
  }

  private static void assertSound(Measurement result) {
    assertFalse(result.status().isFault(), result::toString);
  }

  private static void assertBroken(String note, Supplier<Object> locks, Shape shape)
      throws InterruptedException {
    Measurement result = run(locks, shape, 250);
    assertEquals(Status.BROKEN, result.status(), result::toString);
    assertTrue(result.note().contains(note), result.note());
  }

  private static Measurement run(Supplier<Object> locks, Shape shape, long millis)
      throws InterruptedException {
    Effort hold = new Effort(5_000, 10_000);
    Cell cell = new Cell(8, 50, hold, new Effort(0, 0), shape);
    return run(entry(locks), cell.isService() ? cell.at(1_000_000) : cell, millis);
  }

  private static Measurement run(LockEntry lock, Cell cell, long millis)
      throws InterruptedException {
    Settings settings =
        new Settings(
            1, 0, 0, 60_000 * MILLI, false, 0, Idle.DEFAULT, false, 0, List.of(), 2, false, false);
    return new Trial(lock, settings, cell, false).run(MILLI, millis * MILLI);
  }
}
