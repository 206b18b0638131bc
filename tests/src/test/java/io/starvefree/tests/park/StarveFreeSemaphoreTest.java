package io.starvefree.tests.park;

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
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The policy, where the head wants more than is free and so cannot end the overtaking itself. */
@SuppressWarnings("FutureReturnValueIgnored") // Some requests only stand in line.
class StarveFreeSemaphoreTest {
  private static final Duration HOUR = Duration.ofHours(1);

  @AutoClose private final Cast cast = new Cast();

  @Test
  void theConstructorsChooseThePolicy() {
    assertEquals(Fairness.standard(), new StarveFreeSemaphore(1).getFairness());
    assertEquals(Fairness.standard(), new StarveFreeSemaphore(1, false).getFairness());
    assertEquals(Fairness.fifo(), new StarveFreeSemaphore(1, true).getFairness());
    assertFalse(new StarveFreeSemaphore(1, Fairness.throughput()).isFair());
    assertThrows(NullPointerException.class, () -> new StarveFreeSemaphore(1, null));
    assertThrows(
        NullPointerException.class, () -> new StarveFreeSemaphore(1, Fairness.fifo(), null));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 5, 255, 256, 1_000, 65_535, Integer.MAX_VALUE})
  void aBigRequestIsOvertakenExactlyAsOftenAsTheBoundAllows(int bound) {
    StarveFreeSemaphore semaphore = new StarveFreeSemaphore(2, Fairness.bounded(bound, HOUR));
    Pending<?> big = cast.actor("big").start(() -> semaphore.acquire(3)).parked();
    assertEquals(Math.min(bound, 65_535), overtake(semaphore, 100_000));
    assertEquals(0, semaphore.drainPermits());
    semaphore.release();
    big.get();
    assertEquals(Math.min(bound, 65_535), semaphore.snapshot().mostOvertakes());
  }

  @Test
  void requestsAndDrainsOvertakeAndAreOvertakenUnderTheSamePolicy() {
    StarveFreeSemaphore semaphore = new StarveFreeSemaphore(2, Fairness.bounded(3, HOUR));
    CompletableFuture<LockGuard> big = semaphore.acquireAsync(3, Runnable::run);
    semaphore.acquireAsync(1, Runnable::run).getNow(null).close();
    assertEquals(2, semaphore.drainPermits());
    semaphore.release(2);
    assertEquals(1, overtake(semaphore, 10));
    CompletableFuture<LockGuard> small = semaphore.acquireAsync(1, Runnable::run);
    semaphore.release();
    assertFalse(small.isDone());
    big.getNow(null).close();
    assertTrue(small.isDone());
  }

  @ParameterizedTest(name = "{0} in line")
  @ValueSource(ints = {1, 20_000})
  void patienceGrowsWithTheLine(int waiters) throws InterruptedException {
    Fairness growing = Fairness.bounded(100, Duration.ofMillis(1), Duration.ofMillis(200));
    StarveFreeSemaphore semaphore = new StarveFreeSemaphore(1, growing);
    for (int i = 0; i < waiters; i++) {
      semaphore.acquireAsync(2, Runnable::run);
    }
    Thread.sleep(250);
    // A line whose gate shut while it was still short would test nothing.
    assertEquals(waiters == 1 ? 0 : 100, overtake(semaphore, 1_000));
  }

  @Test
  void aShortLineStillGetsTheLeastPatience() {
    Fairness growing = Fairness.bounded(100, HOUR, Duration.ofNanos(1));
    StarveFreeSemaphore semaphore = new StarveFreeSemaphore(1, growing);
    semaphore.acquireAsync(2, Runnable::run);
    assertEquals(100, overtake(semaphore, 1_000));
  }

  private static int overtake(StarveFreeSemaphore semaphore, int most) {
    int overtakes = 0;
    for (; overtakes < most && semaphore.tryAcquire(); overtakes++) {
      semaphore.release();
    }
    return overtakes;
  }
}
