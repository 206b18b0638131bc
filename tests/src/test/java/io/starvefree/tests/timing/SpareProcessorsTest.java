package io.starvefree.tests.timing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.starvefree.lab.check.threads.Actor;
import io.starvefree.lab.check.threads.Await;
import io.starvefree.lab.check.threads.Cast;
import io.starvefree.lab.check.threads.Pending;
import io.starvefree.park.StarveFreeLock;
import io.starvefree.tests.sandbox.Hooks;
import io.starvefree.tests.sandbox.Sandbox;
import io.starvefree.tests.support.Meters;
import java.lang.management.ManagementFactory;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.Lock;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/**
 * When a waiter stays awake. Each test has its own copy of the code, which is told how many
 * processors there are, and a clock that moves a microsecond at each reading.
 */
class SpareProcessorsTest {
  @AutoClose private final Cast cast = new Cast();

  private final AtomicLong clock = new AtomicLong(System.nanoTime());
  private final AtomicInteger yields = new AtomicInteger();
  private volatile long tickNanos = 1_000;
  private volatile long yieldNanos;
  private Lock held;

  @Test
  void onTwoProcessorsItParksWithoutAsking() throws Exception {
    hold(2);
    assertEquals(0, yieldsOfAWait());
  }

  @Test
  void onManyItPollsUntilTheLineHasStoodStill() throws Exception {
    hold(32);
    int polls = yieldsOfAWait();
    assertTrue(polls >= 1 && polls <= 25, polls + " yields");
  }

  @Test
  void itParksInTheEndEvenIfTheClockStandsStill() throws Exception {
    hold(32);
    tickNanos = 0;
    assertTrue(yieldsOfAWait() > 25);
  }

  @Test
  void slowYieldsShowThatTheCountIsFalseUntilTheBanIsOver() throws Exception {
    hold(32);
    yieldNanos = 1_000_000;
    assertEquals(1, yieldsOfAWait());
    // The next comes much later, as an occasional caller does.
    clock.addAndGet(20 * yieldNanos);
    assertEquals(1, yieldsOfAWait());
    assertEquals(0, yieldsOfAWait());
    yieldNanos = 0;
    clock.addAndGet(TimeUnit.SECONDS.toNanos(1));
    assertTrue(yieldsOfAWait() > 0);
  }

  @Test
  void aShortTimedWaitPollsWithoutYielding() throws Exception {
    hold(32);
    assertFalse(actor().ask(() -> held.tryLock(20, TimeUnit.MICROSECONDS)));
    assertEquals(0, yields.get());
  }

  @Test
  void aNewWaiterWakesASleeperWhoseTurnIsNear() throws Exception {
    hold(32);
    Actor sleeper = actor();
    AtomicInteger own = new AtomicInteger();
    sleeper.run(() -> Hooks.YIELD.set(own::incrementAndGet));
    sleeper.start(held::lockInterruptibly).parked();
    int before = own.get();
    actor().start(held::lockInterruptibly).parked();
    Await.until("the sleeper to poll again", () -> own.get() > before);
  }

  private void hold(int processors) {
    held =
        actor()
            .call(
                () -> {
                  Hooks.PROCESSORS.set(processors);
                  Class<?> type = Sandbox.hooked().loadClass(StarveFreeLock.class.getName());
                  Lock lock = (Lock) type.getConstructor().newInstance();
                  assertTrue(lock.tryLock());
                  return lock;
                });
    // The head of the line never yields.
    Pending<?> head = actor().start(held::lockInterruptibly).parked();
    assertEquals(0, yields.get());
    if (processors > 2) {
      // It is nudged once in its wait, and would then nudge the waiter under test in turn.
      long before = parksOf(head);
      yieldsOfAWait();
      Await.until("the head to park again", () -> parksOf(head) > before);
      yields.set(0);
    }
  }

  private static long parksOf(Pending<?> wait) {
    return ManagementFactory.getThreadMXBean()
        .getThreadInfo(Meters.id(wait.thread()))
        .getWaitedCount();
  }

  private Actor actor() {
    Actor actor = cast.actor("actor");
    actor.run(
        () -> {
          // Its readings move the clock for it alone, or they could make another's yield seem slow.
          AtomicLong own = new AtomicLong();
          Hooks.NANO_CLOCK.set(() -> clock.get() + own.addAndGet(tickNanos));
          Hooks.YIELD.set(
              () -> {
                yields.incrementAndGet();
                clock.addAndGet(yieldNanos);
              });
        });
    return actor;
  }

  private int yieldsOfAWait() {
    yields.set(0);
    Actor waiter = actor();
    Pending<?> wait = waiter.start(held::lockInterruptibly).parked();
    waiter.interrupt();
    wait.threw(InterruptedException.class);
    return yields.get();
  }
}
