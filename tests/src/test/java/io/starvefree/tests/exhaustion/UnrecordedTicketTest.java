package io.starvefree.tests.exhaustion;

import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import io.starvefree.lab.check.scenarios.Stage;
import io.starvefree.lab.check.threads.Actor;
import io.starvefree.tests.sandbox.Hooks;
import io.starvefree.tests.sandbox.Sandbox;
import io.starvefree.tests.support.Primitives;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.Lock;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A thread that gives up a ticket leaves the line, even if it has no memory and may not yield. */
class UnrecordedTicketTest {
  private final AtomicInteger yields = new AtomicInteger();

  @ParameterizedTest
  @ValueSource(strings = {"TicketLock", "TicketSemaphore", "PhaseFairReadWriteLock"})
  void aRefusedYieldLeavesNoTicketBehind(String name) throws Exception {
    var primitive = Primitives.where(p -> p.name().equals(name)).get(0);
    try (Stage stage = new Stage(Sandbox.hooked().subject(primitive))) {
      Lock lock = stage.subject().write();
      Actor holder = stage.cast().actor("holder");
      Actor quitter = stage.cast().actor("quitter");
      holder.run(lock::lock);
      quitter.run(
          () -> {
            Hooks.BEFORE_CALL.set(this::runOutOfMemoryForTheRecord);
            Hooks.YIELD.set(this::refuse);
            assertFalse(lock.tryLock(1, NANOSECONDS));
          });
      assertEquals(2, yields.get());
      holder.run(lock::unlock);
      stage.expectFree();
    }
  }

  private void runOutOfMemoryForTheRecord() {
    if (yields.get() < 2
        && StackWalker.getInstance()
            .walk(frames -> frames.anyMatch(frame -> frame.getMethodName().equals("with")))) {
      throw new OutOfMemoryError("planted");
    }
  }

  private void refuse() {
    yields.incrementAndGet();
    throw new IllegalStateException("this thread may not yield");
  }
}
