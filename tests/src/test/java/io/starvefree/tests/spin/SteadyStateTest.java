package io.starvefree.tests.spin;

import static java.util.concurrent.TimeUnit.HOURS;
import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.starvefree.lab.check.threads.Actor;
import io.starvefree.lab.check.threads.Await;
import io.starvefree.lab.check.threads.Cast;
import io.starvefree.lab.check.threads.Pending;
import io.starvefree.lab.check.threads.Step;
import io.starvefree.tests.spin.SpinKind.Sides;
import io.starvefree.tests.support.Meters;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * With the default wait, nothing allocates but giving up. Each test takes the best of several
 * rounds, since linking and compiling allocate on the thread that sets them off.
 */
class SteadyStateTest {
  private static final int ROUNDS = 8;

  @AutoClose final Cast cast = new Cast();

  @ParameterizedTest
  @EnumSource
  void aContendedWaitAllocatesNothing(SpinKind kind) {
    Sides sides = kind.create();
    Actor waiter = cast.actor("waiter");
    Step waitWithATimeLimit =
        () -> {
          assertTrue(sides.waiter().timed().take(1, HOURS));
          sides.waiter().give().run();
        };
    long fewest = Long.MAX_VALUE;
    for (int round = 0; round < ROUNDS; round++) {
      sides.holder().take().run();
      Pending<Long> wait = waiter.startCall(() -> bytesAllocatedBy(waitWithATimeLimit));
      Await.until("a nap", () -> sides.primitive().equals(LockSupport.getBlocker(wait.thread())));
      sides.holder().give().run();
      fewest = Math.min(fewest, wait.get());
    }
    assertEquals(0, fewest);
  }

  @ParameterizedTest
  @EnumSource
  void aReleasePastAbandonedWaitsAllocatesNothing(SpinKind kind) throws Exception {
    Sides sides = kind.create();
    long fewest = Long.MAX_VALUE;
    for (int round = 0; round < ROUNDS; round++) {
      sides.holder().take().run();
      assertFalse(sides.waiter().timed().take(1, NANOSECONDS));
      fewest = Math.min(fewest, bytesAllocatedBy(sides.holder().give()::run));
    }
    assertEquals(0, fewest);
  }

  private static long bytesAllocatedBy(Step step) throws Exception {
    long before = Meters.bytesAllocatedSoFar(Thread.currentThread());
    step.run();
    return Meters.bytesAllocatedSoFar(Thread.currentThread()) - before;
  }
}
