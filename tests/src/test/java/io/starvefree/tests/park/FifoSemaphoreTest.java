package io.starvefree.tests.park;

import static java.util.concurrent.TimeUnit.HOURS;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.starvefree.lab.check.threads.Actor;
import io.starvefree.lab.check.threads.Cast;
import io.starvefree.lab.check.threads.Pending;
import io.starvefree.park.FifoSemaphore;
import io.starvefree.park.Internals;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;

/** Several permits at once. */
class FifoSemaphoreTest {
  @AutoClose private final Cast cast = new Cast();
  private final Actor a = cast.actor("A");
  private final Actor b = cast.actor("B");

  @Test
  void aLargeRequestThatGivesUpLetsTheNextOneIn() {
    FifoSemaphore semaphore = new FifoSemaphore(1);
    Pending<?> large = a.start(() -> semaphore.acquire(2)).parked();
    Pending<?> small = b.start(semaphore::acquire).parked();
    assertTrue(semaphore.hasQueuedThread(b.thread()));
    a.interrupt();
    large.threw(InterruptedException.class);
    small.get();
    assertEquals(0, semaphore.availablePermits());
    assertFalse(semaphore.hasQueuedThread(a.thread()));
  }

  @Test
  void whileAnyoneWaitsTheUntimedMethodsTakeNothing() throws InterruptedException {
    FifoSemaphore semaphore = new FifoSemaphore(0);
    Pending<?> large = a.start(() -> semaphore.acquire(2)).parked();
    semaphore.release(1);
    assertEquals(0, semaphore.drainPermits());
    assertFalse(semaphore.tryAcquire());
    assertFalse(semaphore.tryAcquire(1));
    assertFalse(semaphore.tryAcquire(0, HOURS));
    semaphore.release(1);
    assertEquals(0, semaphore.drainPermits());
    large.get();
    assertEquals(0, semaphore.availablePermits());
  }

  /** A thread may leave a wait that is yet to be removed, but only once in several milliseconds. */
  @Test
  void instantTimeoutsDoNotOutrunTheirRemoval() {
    FifoSemaphore semaphore = new FifoSemaphore(0);
    long start = System.nanoTime();
    cast.crowd(
            "impatient",
            8,
            () -> {
              for (long millis = 0; millis < 300; ) {
                assertFalse(semaphore.tryAcquire(1, TimeUnit.NANOSECONDS));
                int announced = Internals.announced(semaphore);
                millis = (System.nanoTime() - start) / 1_000_000;
                assertTrue(announced <= 8 * (1 + millis), announced + " waiters have piled up");
              }
            })
        .forEach(Pending::get);
    assertEquals(0, Internals.announced(semaphore));
  }

  @Test
  void aThreadsOwnTimeoutDoesNotStandInItsWay() throws InterruptedException {
    FifoSemaphore semaphore = new FifoSemaphore(1);
    for (int i = 0; i < 1_000; i++) {
      assertFalse(semaphore.tryAcquire(2, 1, TimeUnit.NANOSECONDS));
      assertTrue(semaphore.tryAcquire());
      semaphore.release();
    }
  }

  @Test
  void oneReleaseCanServeTheWholeLine() {
    FifoSemaphore semaphore = new FifoSemaphore(-2);
    List<Pending<Boolean>> line = cast.crowd("waiter", 50, () -> semaphore.acquire(2));
    line.forEach(Pending::parked);
    semaphore.release(103);
    line.forEach(Pending::get);
    assertEquals(1, semaphore.availablePermits());
  }

  @Test
  void aPoolCanShrinkBelowWhatIsInUse() {
    FifoSemaphore pool = new FifoSemaphore(3);
    pool.acquireUninterruptibly(3);
    Pending<?> wait = a.start(pool::acquire).parked();
    pool.reducePermits(2);
    pool.release(2);
    assertEquals(1, pool.getQueueLength());
    pool.release();
    wait.get();
    assertEquals(0, pool.availablePermits());
  }

  @Test
  void negativeCountsAreRefused() {
    FifoSemaphore semaphore = new FifoSemaphore(1);
    List<Executable> calls =
        List.of(
            () -> semaphore.acquire(-1),
            () -> semaphore.acquireUninterruptibly(-1),
            () -> semaphore.tryAcquire(-1),
            () -> semaphore.tryAcquire(-1, 1, HOURS),
            () -> semaphore.tryAcquire(-1, Duration.ZERO),
            () -> semaphore.release(-1),
            () -> semaphore.reducePermits(-1));
    for (Executable call : calls) {
      assertTrue(assertThrows(IllegalArgumentException.class, call).getMessage().contains("-1"));
    }
    assertEquals(1, semaphore.availablePermits());
  }

  @Test
  void theCountNeverWraps() {
    FifoSemaphore low = new FifoSemaphore(Integer.MIN_VALUE + 1);
    assertFalse(low.tryAcquire(Integer.MAX_VALUE));
    assertThrows(Error.class, () -> low.reducePermits(2));
    assertEquals(Integer.MIN_VALUE + 1, low.availablePermits());

    FifoSemaphore high = new FifoSemaphore(Integer.MAX_VALUE - 1);
    Pending<?> all = a.start(() -> high.acquire(Integer.MAX_VALUE)).parked();
    assertThrows(Error.class, () -> high.release(Integer.MAX_VALUE));
    assertEquals(Integer.MAX_VALUE - 1, high.availablePermits());
    high.release();
    all.get();
    assertEquals(0, high.availablePermits());
  }

  @Test
  void permitsAreConservedAmongRequestsOfEverySize() {
    FifoSemaphore semaphore = new FifoSemaphore(4);
    AtomicInteger inUse = new AtomicInteger();
    cast.crowd(
            "user",
            6,
            () -> {
              ThreadLocalRandom random = ThreadLocalRandom.current();
              for (int i = 0; i < 1_000; i++) {
                int count = random.nextInt(1, 5);
                if (!semaphore.tryAcquire(count, random.nextInt(30), TimeUnit.MICROSECONDS)) {
                  semaphore.acquire(count);
                }
                assertTrue(inUse.addAndGet(count) <= 4);
                inUse.addAndGet(-count);
                semaphore.release(count);
              }
            })
        .forEach(Pending::get);
    assertEquals(4, semaphore.availablePermits());
    assertFalse(semaphore.hasQueuedThreads());
  }
}
