package io.starvefree.tests.park;

import static java.util.concurrent.TimeUnit.MICROSECONDS;
import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.starvefree.lab.check.threads.Actor;
import io.starvefree.lab.check.threads.Cast;
import io.starvefree.lab.check.threads.Pending;
import io.starvefree.park.LockGuard;
import io.starvefree.park.LockSnapshot;
import io.starvefree.park.StarveFreeLock;
import io.starvefree.park.StarveFreeReadWriteLock;
import io.starvefree.park.StarveFreeSemaphore;
import io.starvefree.tests.support.Waits;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A snapshot shows how long threads have waited, and how many gave up. */
class WaitTotalsTest {
  @AutoClose private final Cast cast = new Cast();
  private final Actor waiter = cast.actor("waiter");

  @Test
  void whatNeverJoinsTheLineIsNoWait() throws InterruptedException {
    StarveFreeSemaphore pool = new StarveFreeSemaphore(1);
    pool.acquire();
    assertFalse(pool.tryAcquire() || pool.tryAcquire(0, MICROSECONDS));
    LockSnapshot snapshot = pool.snapshot();
    assertCounts(0, 0, snapshot);
    assertEquals(Duration.ZERO, snapshot.totalWait().plus(snapshot.longestWait()));
  }

  @ParameterizedTest
  @EnumSource
  void theTimesIncludeWaitsThatTimedOutOrWereInterrupted(MainLock kind) {
    StarveFreeReadWriteLock lock = kind.create();
    assertTrue(lock.writeLock().tryLock());
    long start = System.nanoTime();
    assertFalse(waiter.ask(() -> lock.readLock().tryLock(20, MILLISECONDS)));
    assertFalse(waiter.ask(() -> lock.writeLock().tryLock(10, MILLISECONDS)));
    Pending<?> interrupted = waiter.start(lock.writeLock()::lockInterruptibly).parked();
    waiter.interrupt();
    interrupted.threw(InterruptedException.class);
    assertCounts(0, 3, lock.snapshot());
    Pending<?> served = waiter.start(lock.writeLock()::lock).parked();
    lock.writeLock().unlock();
    served.get();

    LockSnapshot snapshot = lock.snapshot();
    assertCounts(1, 3, snapshot);
    Duration others = snapshot.totalWait().minus(snapshot.longestWait());
    assertTrue(snapshot.longestWait().toMillis() >= 20, snapshot::toString);
    assertTrue(others.toMillis() >= 10, snapshot::toString);
    assertTrue(snapshot.totalWait().toNanos() <= System.nanoTime() - start, snapshot::toString);
  }

  @Test
  void asynchronousRequestsCountToo() {
    StarveFreeSemaphore pool = new StarveFreeSemaphore(0);
    CompletableFuture<LockGuard> cancelled = pool.acquireAsync(1, Runnable::run);
    CompletableFuture<LockGuard> served = pool.acquireAsync(1, Runnable::run);
    Duration waited = pool.snapshot().waiting().get(0).waited();
    assertTrue(cancelled.cancel(false));
    assertCounts(0, 1, pool.snapshot());
    assertTrue(pool.snapshot().longestWait().compareTo(waited) >= 0);
    pool.release();
    served.join().close();
    assertCounts(1, 1, pool.snapshot());
  }

  @Test
  void theWaitAfterASignalCounts() {
    StarveFreeLock lock = new StarveFreeLock();
    Waits.onACondition(lock);
    assertCounts(1, 0, lock.snapshot());
    assertFalse(lock.snapshot().totalWait().isZero());
  }

  private static void assertCounts(long served, long abandoned, LockSnapshot snapshot) {
    assertEquals(served, snapshot.contendedAcquisitions(), snapshot::toString);
    assertEquals(abandoned, snapshot.abandonedWaits(), snapshot::toString);
  }
}
