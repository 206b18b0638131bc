package io.starvefree.lab.compare.measure;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.starvefree.lab.catalogue.Idle;
import io.starvefree.lab.catalogue.Kind;
import io.starvefree.lab.catalogue.LockEntry;
import io.starvefree.lab.catalogue.Waiting;
import io.starvefree.lab.check.threads.Await;
import io.starvefree.lab.compare.plan.Cell;
import io.starvefree.lab.compare.plan.Effort;
import io.starvefree.lab.compare.plan.Recipe;
import io.starvefree.lab.compare.plan.Settings;
import io.starvefree.lab.compare.plan.Suite;
import io.starvefree.lab.testing.FaultyLocks;
import io.starvefree.lab.workload.Load;
import io.starvefree.lab.workload.Mix;
import io.starvefree.lab.workload.RequestKind;
import io.starvefree.lab.workload.Shape;
import io.starvefree.lab.workload.Subject;
import io.starvefree.lab.workload.Worker;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The request load times the one thread that comes now and then, and shows when it starves. */
@Timeout(120)
@SuppressWarnings("serial")
class RequestTest {
  private static final long MILLI = 1_000_000;

  /** Lets the busy side in at will, and the request only when told to. */
  private static final class Unfair implements ReadWriteLock {
    final Semaphore admissions = new Semaphore(0);
    private final RequestKind request;
    private final ReentrantLock busySide = new ReentrantLock();
    private final Lock requestSide =
        new ReentrantLock() {
          @Override
          public void lock() {
            admissions.acquireUninterruptibly();
            busySide.lock();
          }

          @Override
          public void unlock() {
            busySide.unlock();
          }
        };

    Unfair(RequestKind request) {
      this.request = request;
    }

    @Override
    public Lock readLock() {
      return request == RequestKind.READ ? requestSide : busySide;
    }

    @Override
    public Lock writeLock() {
      return request == RequestKind.READ ? busySide : requestSide;
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"READ", "WRITE"})
  void aStarvedRequestCountsFromItsCallToTheEndOfTheMeasurement(RequestKind request)
      throws InterruptedException {
    Unfair lock = new Unfair(request);
    lock.admissions.release(3); // These end before the measurement, and must not count.
    Mix mix = new Mix(request.busyWritePercent(), 100, 100);
    Load load = Load.of(entry(lock), Idle.DEFAULT, Shape.requesting(request, 0), mix, 1, false, 0);
    Worker busy = load.workers().get(0);
    Worker requester = load.workers().get(1);
    long beforeCall = System.nanoTime();
    List<Thread> threads =
        load.workers().stream().map(worker -> Threads.daemon(worker::run)).toList();
    threads.forEach(Thread::start);
    await(() -> requester.operations() == 3 && lock.admissions.hasQueuedThreads());

    long start = System.nanoTime();
    requester.startMeasuring(start);
    long overtakes = busy.operations() + 1_000;
    await(() -> busy.operations() > overtakes);
    long end = System.nanoTime();
    requester.stopMeasuring(end);
    load.workers().forEach(Worker::stop);
    // The request goes on waiting for longer than it can have waited so far.
    await(() -> System.nanoTime() - end > end - beforeCall);
    lock.admissions.release();
    for (Thread thread : threads) {
      thread.join();
    }

    Waits waits = Waits.of(load.workers());
    assertEquals(1, waits.samples());
    assertTrue(waits.max() >= end - start && waits.max() <= end - beforeCall, waits::toString);
    assertEquals(waits.max(), waits.p50());
    assertTrue(load.addsUp().getAsBoolean());
  }

  @ParameterizedTest
  @EnumSource(names = "POOL", mode = EnumSource.Mode.EXCLUDE)
  void noticesALockThatLetsTheRequestInBesideAHolder(RequestKind request)
      throws InterruptedException {
    Object lock =
        switch (request) {
          case MUTEX, POOL -> new FaultyLocks.Open();
          case READ, WRITE -> new FaultyLocks.OpenToReaders();
          case SEMAPHORE -> new Semaphore(2);
        };
    Measurement result = run(lock, request);
    assertEquals(Status.BROKEN, result.status(), result::toString);
  }

  @Test
  void aPoolsItemIsKeptOutsideTheLockAndAwaitedOnItsCondition() throws InterruptedException {
    ReentrantLock lock = new ReentrantLock();
    Subject<?> pool = Subject.of(entry(lock), Idle.DEFAULT).asPool();
    AtomicInteger served = new AtomicInteger();
    Thread request = new Thread(() -> pool.write(served::incrementAndGet));
    pool.write(
        () -> {
          assertFalse(lock.isLocked());
          request.start();
          Await.until("the request to await", () -> request.getState() == Thread.State.WAITING);
          assertEquals(0, lock.getQueueLength() + served.get());
        });
    request.join();
    assertEquals(1, served.get());
    assertTrue(run(lock, RequestKind.POOL).waits().samples() > 0);
  }

  @Test
  void theThroughputIsThatOfTheBusyThreadsAlone() throws InterruptedException {
    Cell nobodyBusy = cell(RequestKind.MUTEX, 0, 0);
    Measurement result =
        new Trial(entry(new ReentrantLock()), settings(false), nobodyBusy, false)
            .run(0, 250 * MILLI);
    assertFalse(result.status().isFault(), result::toString);
    assertEquals(0, result.counts().operations());
    assertTrue(result.waits().samples() > 0);
  }

  @Test
  void longHoldsGetTheTimeThatTheirSamplesNeed() {
    assertEquals(1_000 * MILLI, settings(true).durationOf(cell(RequestKind.MUTEX, 1, 10_000)));
    assertEquals(8_200 * MILLI, settings(true).durationOf(cell(RequestKind.MUTEX, 8, 2 * MILLI)));
    assertEquals(10_000 * MILLI, settings(true).durationOf(cell(RequestKind.MUTEX, 64, 2 * MILLI)));
    assertEquals(500 * MILLI, settings(false).durationOf(cell(RequestKind.MUTEX, 8, 2 * MILLI)));
    assertEquals(500 * MILLI, settings(true).durationOf(Recipe.cells(Suite.recipes(), 2).get(0)));
  }

  private static Measurement run(Object lock, RequestKind request) throws InterruptedException {
    return new Trial(entry(lock), settings(false), cell(request, 1, 100_000), false)
        .run(MILLI, 250 * MILLI);
  }

  private static Cell cell(RequestKind request, int threads, long holdNanos) {
    Effort hold = new Effort((int) holdNanos / 2, holdNanos);
    return new Cell(
        threads, request.busyWritePercent(), hold, new Effort(0, 0), Shape.requesting(request, 1));
  }

  private static Settings settings(boolean requestsRunLonger) {
    return new Settings(
        1,
        500 * MILLI,
        0,
        60_000 * MILLI,
        false,
        0,
        Idle.DEFAULT,
        false,
        0,
        List.of(),
        2,
        false,
        requestsRunLonger);
  }

  private static LockEntry entry(Object lock) {
    return new LockEntry("test", Kind.MUTEX, Waiting.UNKNOWN, "", idle -> lock);
  }

  private static void await(BooleanSupplier state) throws InterruptedException {
    while (!state.getAsBoolean()) {
      Thread.sleep(1);
    }
  }
}
