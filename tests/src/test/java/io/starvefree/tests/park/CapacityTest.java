package io.starvefree.tests.park;

import static java.util.concurrent.TimeUnit.HOURS;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.starvefree.core.Fairness;
import io.starvefree.lab.check.threads.Cast;
import io.starvefree.lab.check.threads.Pending;
import io.starvefree.park.LockGuard;
import io.starvefree.park.StarveFreeSemaphore;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;

/** A semaphore with a capacity refuses what could never be right, and is then as it was. */
class CapacityTest {
  @AutoClose private final Cast cast = new Cast();
  private final StarveFreeSemaphore pool = StarveFreeSemaphore.ofCapacity(4);

  @Test
  void itStartsFullWithItsPolicyAndName() {
    assertEquals(4, pool.availablePermits());
    assertEquals(Fairness.standard(), pool.getFairness());
    StarveFreeSemaphore named = StarveFreeSemaphore.ofCapacity(2, Fairness.fifo(), "pool");
    assertTrue(named.isFair());
    assertEquals(Optional.of("pool"), named.snapshot().name());
    assertThrows(IllegalArgumentException.class, () -> StarveFreeSemaphore.ofCapacity(-1));
    assertThrows(NullPointerException.class, () -> StarveFreeSemaphore.ofCapacity(1, null, ""));
    assertThrows(
        NullPointerException.class, () -> StarveFreeSemaphore.ofCapacity(1, Fairness.fifo(), null));
  }

  @Test
  void everyWayOfAskingForTooManyIsRefusedAtOnce() {
    for (Executable ask :
        List.<Executable>of(
            () -> pool.tryAcquire(5),
            () -> pool.tryAcquire(5, 0, HOURS),
            () -> pool.acquireAsync(5, Runnable::run).cancel(false),
            () -> pool.withPermit(5, Runnable::run, CompletableFuture::new).cancel(false),
            () -> pool.tryAcquire(5, 1, HOURS),
            () -> pool.tryAcquire(5, Duration.ofHours(1)),
            () -> pool.acquire(5),
            () -> pool.acquireUninterruptibly(5))) {
      assertEquals(
          "cannot acquire 5 permits: the capacity is 4",
          cast.actor("greedy")
              .call(() -> assertThrows(IllegalArgumentException.class, ask).getMessage()));
      assertFalse(pool.hasQueuedThreads());
      assertEquals(4, pool.availablePermits());
    }
  }

  @Test
  void theWholeCapacityCanBeWaitedFor() {
    assertTrue(pool.tryAcquire());
    Pending<?> wait = cast.actor("all").start(() -> pool.acquire(4)).parked();
    pool.release();
    wait.get();
    assertEquals(0, pool.availablePermits());
  }

  @Test
  void aReleasePastTheCapacityIsRefusedWhole() {
    assertThrows(IllegalStateException.class, pool::release);
    assertEquals(4, pool.drainPermits());
    pool.release(3);
    assertEquals(
        "releasing 2 with 3 free would make 5 permits, but the capacity is 4",
        assertThrows(IllegalStateException.class, () -> pool.release(2)).getMessage());
    assertThrows(IllegalStateException.class, () -> pool.release(Integer.MAX_VALUE));
    assertEquals(3, pool.availablePermits());
  }

  @Test
  void theLeastAndTheGreatestCapacityHoldToo() {
    assertThrows(IllegalArgumentException.class, StarveFreeSemaphore.ofCapacity(0)::tryAcquire);
    assertThrows(
        IllegalStateException.class, StarveFreeSemaphore.ofCapacity(Integer.MAX_VALUE)::release);
  }

  @Test
  void afterAStrayReleaseAGuardGivesBackWhatFitsAndThrowsOnce() throws InterruptedException {
    closeAfterAStrayRelease(pool.guard());
    closeAfterAStrayRelease(pool.acquireAsync(3, Runnable::run).join());
  }

  @Test
  void afterAStrayReleaseWorkGivesBackWhatFitsAndKeepsItsOutcome() {
    CompletableFuture<String> stage = new CompletableFuture<>();
    CompletableFuture<String> result = pool.withPermit(3, Runnable::run, () -> stage);
    pool.release();
    stage.complete("done");
    assertEquals("done", result.getNow(null));
    assertEquals(4, pool.availablePermits());
  }

  @Test
  void afterAStrayReleaseAGrantThatIsWithdrawnDoesNotOverfill() {
    pool.drainPermits();
    CompletableFuture<LockGuard> undelivered = pool.acquireAsync(3, task -> {});
    pool.release(4);
    pool.release();
    undelivered.cancel(false);
    assertEquals(4, pool.availablePermits());
  }

  private void closeAfterAStrayRelease(LockGuard guard) {
    pool.release();
    assertThrows(IllegalStateException.class, guard::close);
    guard.close();
    assertEquals(4, pool.availablePermits());
  }
}
