package io.starvefree.tests.contract;

import static java.util.concurrent.TimeUnit.MICROSECONDS;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.starvefree.core.CountingSemaphore;
import io.starvefree.lab.check.threads.Await;
import io.starvefree.lab.check.threads.Cast;
import io.starvefree.lab.check.threads.Pending;
import io.starvefree.tests.support.Primitives.SemaphoreType;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;

/** What a semaphore does beyond being a lock of one permit. */
@ParameterizedClass(name = "{0}")
@MethodSource("io.starvefree.tests.support.Primitives#semaphores")
class SemaphoreContractTest {
  @AutoClose private final Cast cast = new Cast();
  @Parameter SemaphoreType type;

  @Test
  void admitsAsManyAsItHasPermits() {
    CountingSemaphore semaphore = type.factory().apply(3);
    cast.crowd("taker", 3, semaphore::acquire).forEach(Pending::get);
    assertEquals(0, semaphore.availablePermits());
    List<Pending<Boolean>> late = cast.crowd("late", 2, semaphore::acquire);
    late.forEach(Pending::parked);
    assertEquals(2, semaphore.getQueueLength());
    semaphore.release();
    Await.until("one to enter", () -> late.stream().anyMatch(Pending::isDone));
    assertEquals(1, semaphore.getQueueLength());
    semaphore.release();
    semaphore.release();
    late.forEach(Pending::get);
    assertEquals(1, semaphore.availablePermits());
    assertEquals(0, semaphore.getQueueLength());
  }

  @Test
  void permitsAreNeitherLostNorDoubledAmongTimeoutsAndInterrupts() {
    CountingSemaphore semaphore = type.factory().apply(0);
    AtomicInteger taken = new AtomicInteger();
    AtomicBoolean stop = new AtomicBoolean();
    List<Pending<Boolean>> takers =
        cast.crowd(
            "taker",
            8,
            () -> {
              while (!stop.get()) {
                taken.addAndGet(takesBriefly(semaphore) ? 1 : 0);
              }
            });
    try {
      for (int released = 1; released <= 300; released++) {
        takers.get(released % takers.size()).thread().interrupt();
        semaphore.release();
        int expected = released;
        Await.until("permit " + released + " to be taken", () -> taken.get() >= expected);
      }
    } finally {
      stop.set(true);
    }
    takers.forEach(Pending::get);
    assertEquals(300, taken.get());
    assertEquals(0, semaphore.availablePermits());
    assertEquals(0, semaphore.getQueueLength());
    assertFalse(semaphore.tryAcquire());
  }

  @Test
  void releasingPastTheMaximumIsRefused() {
    CountingSemaphore semaphore = type.factory().apply(Integer.MAX_VALUE);
    Throwable refusal = assertThrows(Throwable.class, semaphore::release);
    assertTrue(refusal.getMessage().contains("permit"), refusal::toString);
    assertEquals(Integer.MAX_VALUE, semaphore.availablePermits());
    assertTrue(semaphore.tryAcquire());
    semaphore.release();
    assertEquals(Integer.MAX_VALUE, semaphore.availablePermits());
  }

  @Test
  void aDurationBeyondNanosecondsWaitsOrTriesOnce() throws InterruptedException {
    CountingSemaphore semaphore = type.factory().apply(0);
    Duration forever = ChronoUnit.FOREVER.getDuration();
    assertFalse(semaphore.tryAcquire(forever.negated()));
    assertFalse(semaphore.tryAcquire(Duration.ZERO));
    Pending<Boolean> wait =
        cast.actor("patient").startCall(() -> semaphore.tryAcquire(forever)).parked();
    semaphore.release();
    assertTrue(wait.get());
  }

  private static boolean takesBriefly(CountingSemaphore semaphore) {
    try {
      return semaphore.tryAcquire(ThreadLocalRandom.current().nextLong(1, 51), MICROSECONDS);
    } catch (InterruptedException expected) {
      return false;
    }
  }
}
