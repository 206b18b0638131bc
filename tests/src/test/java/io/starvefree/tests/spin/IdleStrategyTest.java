package io.starvefree.tests.spin;

import static java.util.concurrent.TimeUnit.HOURS;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.starvefree.lab.check.threads.Await;
import io.starvefree.lab.check.threads.Cast;
import io.starvefree.lab.check.threads.Pending;
import io.starvefree.tests.spin.SpinKind.Sides;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** How the spin primitives use a caller's idle strategy, and survive one that fails. */
class IdleStrategyTest {
  @AutoClose final Cast cast = new Cast();
  private final Error planted = new Error("planted");
  private final AtomicReference<Runnable> onIdle = new AtomicReference<>();

  @ParameterizedTest
  @EnumSource
  void theSupplierIsCalledOnceForEachContendedWait(SpinKind kind) throws Exception {
    AtomicInteger calls = new AtomicInteger();
    Sides sides =
        kind.create(
            () -> {
              calls.incrementAndGet();
              return new OnIdle(onIdle.get());
            });
    for (int waits = 0; waits < 3; waits++) {
      AtomicInteger idles = new AtomicInteger();
      onIdle.set(
          () -> {
            if (idles.incrementAndGet() == 10) {
              sides.holder().give().run();
            }
          });
      sides.holder().take().run();
      assertFalse(sides.waiter().tryTake().getAsBoolean());
      assertFalse(sides.waiter().timed().take(0, HOURS));
      assertEquals(waits, calls.get(), "nothing has waited since the last round");

      sides.waiter().take().run();
      sides.waiter().give().run();
      assertEquals(10, idles.get());
      assertEquals(waits + 1, calls.get());
    }
  }

  @ParameterizedTest
  @EnumSource
  void aSupplierThatThrowsLeavesNoGhost(SpinKind kind) {
    Sides sides =
        kind.create(
            () -> {
              throw planted;
            });
    sides.holder().take().run();
    assertSame(planted, assertThrows(Error.class, sides.waiter().take()::run));
    assertSame(planted, assertThrows(Error.class, () -> sides.waiter().timed().take(1, HOURS)));
    sides.holder().give().run();
    assertFree(sides);
  }

  @ParameterizedTest
  @EnumSource
  void aSupplierThatReturnsNullIsNamed(SpinKind kind) {
    Sides sides = kind.create(() -> null);
    sides.holder().take().run();
    var thrown = assertThrows(NullPointerException.class, sides.waiter().take()::run);
    assertEquals("the idle strategy supplier returned null", thrown.getMessage());
    sides.holder().give().run();
    assertFree(sides);
  }

  @ParameterizedTest
  @EnumSource
  void aStrategyThatThrowsJustAfterTheGrantPassesItOn(SpinKind kind) {
    Sides sides = kind.create(() -> new OnIdle(onIdle.get()));
    onIdle.set(
        () -> {
          sides.holder().give().run();
          throw planted;
        });
    sides.holder().take().run();
    assertSame(planted, assertThrows(Error.class, sides.waiter().take()::run));
    assertFree(sides);
  }

  @ParameterizedTest
  @EnumSource
  void aStrategyMayWaitForOtherPrimitivesOfTheSameKind(SpinKind kind) {
    List<Sides> nested = new ArrayList<>();
    for (int depth = 0; depth < 4; depth++) {
      int own = depth;
      Runnable waitForTheNextThenReleaseOwn =
          () -> {
            if (own < 3) {
              nested.get(own + 1).waiter().take().run();
              nested.get(own + 1).waiter().give().run();
            }
            nested.get(own).holder().give().run();
          };
      nested.add(kind.create(() -> new OnIdle(waitForTheNextThenReleaseOwn)));
      nested.get(own).holder().take().run();
    }
    nested.get(0).waiter().take().run();
    nested.get(0).waiter().give().run();
    nested.forEach(IdleStrategyTest::assertFree);
  }

  @ParameterizedTest
  @EnumSource
  void aStrategyNeverIdlesWithTheInterruptFlagSet(SpinKind kind) {
    Sides sides = kind.create(() -> new OnIdle(onIdle.get()));
    onIdle.set(
        () -> {
          assertFalse(Thread.currentThread().isInterrupted(), "a nap would return at once");
          sides.holder().give().run();
        });
    sides.holder().take().run();
    Thread.currentThread().interrupt();
    sides.waiter().take().run();
    assertTrue(Thread.interrupted(), "the flag is kept");
  }

  @ParameterizedTest
  @EnumSource
  void theDefaultWaitEndsInNapsThatNameThePrimitive(SpinKind kind) {
    Sides sides = kind.create();
    sides.holder().take().run();
    Pending<Boolean> waiter = cast.actor("waiter").start(sides.waiter().take()::run);
    Await.until("a nap", () -> sides.primitive().equals(LockSupport.getBlocker(waiter.thread())));
    sides.holder().give().run();
    assertTrue(waiter.get());
  }

  private static void assertFree(Sides sides) {
    assertTrue(sides.holder().tryTake().getAsBoolean());
    assertFalse(sides.waiter().tryTake().getAsBoolean(), "nothing was doubled");
    sides.holder().give().run();
    assertTrue(sides.waiter().tryTake().getAsBoolean());
    sides.waiter().give().run();
  }
}
