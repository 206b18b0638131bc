package io.starvefree.tests.containers;

import static org.junit.jupiter.api.Assertions.assertTrue;

import io.starvefree.lab.check.scenarios.Stage;
import io.starvefree.lab.check.scenarios.Subject;
import io.starvefree.lab.check.threads.Actor;
import io.starvefree.lab.check.threads.Await;
import io.starvefree.lab.check.threads.Cast;
import io.starvefree.lab.check.threads.Pending;
import io.starvefree.tests.sandbox.Hooks;
import io.starvefree.tests.sandbox.Sandbox;
import io.starvefree.tests.support.Primitive;
import io.starvefree.tests.support.Primitive.Kind;
import io.starvefree.tests.support.Primitives;
import io.starvefree.tests.support.Samples;
import io.starvefree.tests.support.Waits;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.Lock;
import jdk.jfr.Recording;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** No failure of the diagnostics reaches the caller of a lock. */
class OptionalPartsTest {
  private static final String EVENT = "io.starvefree.LockWait";

  @ParameterizedTest
  @MethodSource(Samples.EACH)
  void theLoaderCannotSeeJfr(Primitive primitive) throws Exception {
    Subject subject = Sandbox.withoutJfr().subject(primitive);
    Waits.inEveryWay(subject);
    if (primitive.kind().isReentrant()) {
      Waits.onACondition(subject.write());
    }
  }

  @Test
  void anyCallToJfrThrows() throws Exception {
    try (Recording recording = new Recording()) {
      recording.enable(EVENT).withoutThreshold();
      recording.start();
      int call = 1;
      while (survivesAThrowAt(call)) {
        call++;
      }
      assertTrue(call > 1, "the lock never called JFR");
    }
  }

  /** Makes a first lock and waits for it. Returns false if that takes fewer calls to JFR. */
  private static boolean survivesAThrowAt(int call) {
    AtomicInteger calls = new AtomicInteger();
    Runnable fault =
        () -> {
          if (calls.incrementAndGet() == call) {
            throw call % 2 == 0 ? new InternalError("planted") : new LinkageError("planted");
          }
        };
    Primitive mutex = Primitives.where(p -> p.kind() == Kind.PARK_MUTEX).get(0);
    try (Cast cast = new Cast()) {
      Actor holder = cast.actor("holder");
      Actor waiter = cast.actor("waiter");
      waiter.run(() -> Hooks.BEFORE_JFR_CALL.set(fault));
      Lock lock = waiter.call(() -> Sandbox.hooked().subject(mutex)).write();
      holder.run(lock::lock);
      Pending<?> wait = waiter.start(() -> Stage.pass(lock));
      Await.until("a wait", () -> wait.isDone() || wait.isParked());
      holder.run(lock::unlock);
      wait.get();
      holder.run(() -> Stage.pass(lock));
    }
    return calls.get() >= call;
  }
}
