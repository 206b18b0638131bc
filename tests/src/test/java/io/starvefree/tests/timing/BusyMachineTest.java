package io.starvefree.tests.timing;

import static java.util.concurrent.TimeUnit.HOURS;
import static java.util.concurrent.TimeUnit.MICROSECONDS;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.starvefree.lab.check.scenarios.Subject;
import io.starvefree.lab.check.threads.Actor;
import io.starvefree.lab.check.threads.Await;
import io.starvefree.lab.check.threads.Cast;
import io.starvefree.lab.check.threads.Pending;
import io.starvefree.lab.check.threads.Step;
import io.starvefree.tests.sandbox.Hooks;
import io.starvefree.tests.sandbox.Sandbox;
import io.starvefree.tests.support.Primitive;
import io.starvefree.tests.support.Samples;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.Lock;
import java.util.function.BiConsumer;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Beside busy threads a yield gives away a whole time slice, so these tests count yields. Each has
 * a fresh copy of the code, which has had no reason yet to stop yielding.
 */
class BusyMachineTest {
  private final AtomicInteger yields = new AtomicInteger();

  @ParameterizedTest
  @MethodSource(Samples.EACH)
  void aShortTimedWaitNeverYields(Primitive primitive) throws Exception {
    behindAHolder(
        primitive,
        (waiter, side) -> {
          waiter.run(() -> Hooks.YIELD.set(yields::incrementAndGet));
          // The first few are over before their code is linked.
          for (int i = 0; i < 20; i++) {
            assertFalse(waiter.ask(() -> side.tryLock(200, MICROSECONDS)));
          }
          assertEquals(0, yields.get(), "yields");
        });
  }

  @ParameterizedTest
  @MethodSource(Samples.EACH)
  void anInterruptDuringAYieldEndsTheYielding(Primitive primitive) throws Exception {
    Runnable interrupted =
        () -> {
          yields.incrementAndGet();
          Thread.currentThread().interrupt();
        };
    behindAHolder(
        primitive,
        (waiter, side) -> {
          waiter.run(() -> Hooks.YIELD.set(interrupted));
          for (Step form : List.<Step>of(side::lockInterruptibly, () -> side.tryLock(1, HOURS))) {
            yields.set(0);
            Pending<?> wait = waiter.start(form);
            Await.until("a yield or a park", () -> wait.isDone() || wait.isParked());
            waiter.interrupt();
            wait.threw(InterruptedException.class);
            assertTrue(yields.get() <= 1, yields + " yields, though the first was interrupted");
          }
        });
  }

  private static void behindAHolder(Primitive primitive, BiConsumer<Actor, Lock> check)
      throws Exception {
    Subject subject = Sandbox.hooked().subject(primitive);
    try (Cast cast = new Cast()) {
      cast.actor("holder").run(subject.write()::lock);
      Actor waiter = cast.actor("waiter");
      check.accept(waiter, subject.write());
      check.accept(waiter, subject.read());
    }
  }
}
