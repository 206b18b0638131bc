package io.starvefree.tests.timing;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.starvefree.lab.check.threads.Cast;
import io.starvefree.lab.check.threads.Step;
import io.starvefree.tests.sandbox.Hooks;
import io.starvefree.tests.sandbox.Sandbox;
import io.starvefree.tests.support.Primitive;
import io.starvefree.tests.support.Samples;
import io.starvefree.tests.support.Waits;
import java.util.Date;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import java.util.function.LongSupplier;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A date is a time on the wall clock, wherever that is set meanwhile. */
@SuppressWarnings("WaitNotInLoop") // Each await is one step under test.
class ClockTest {
  private static final long WAIT_MILLIS = 5;
  private static final long SET_BACK_MILLIS = 100;

  @AutoClose final Cast cast = new Cast();

  @ParameterizedTest
  @MethodSource(Samples.WITH_CONDITIONS)
  @SuppressWarnings("JavaUtilDate")
  void awaitUntilOutlastsAClockThatIsSetBack(Primitive primitive) throws Exception {
    Lock lock = Sandbox.hooked().subject(primitive).write();
    Condition condition = lock.newCondition();
    Step await =
        () -> {
          long start = System.currentTimeMillis();
          AtomicInteger readings = new AtomicInteger();
          LongSupplier clock =
              () ->
                  readings.getAndIncrement() == 0
                      ? start
                      : System.currentTimeMillis() - SET_BACK_MILLIS;
          Hooks.WALL_CLOCK.set(clock);
          assertFalse(condition.awaitUntil(new Date(start + WAIT_MILLIS)));
          assertTrue(readings.get() > 0, "the wait never read the wall clock");
          long early = start + WAIT_MILLIS - clock.getAsLong();
          assertTrue(early <= 0, "returned " + early + " ms before the date");
        };
    cast.actor("waiter").run(() -> Waits.holding(lock, await));
  }
}
