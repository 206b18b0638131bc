package io.starvefree.tests.containers;

import static org.junit.jupiter.api.Assertions.assertTrue;

import io.starvefree.lab.check.scenarios.Stage;
import io.starvefree.lab.check.scenarios.Subject;
import io.starvefree.lab.check.threads.Actor;
import io.starvefree.lab.check.threads.Cast;
import io.starvefree.lab.check.threads.Step;
import io.starvefree.tests.sandbox.Sandbox;
import io.starvefree.tests.support.Collected;
import io.starvefree.tests.support.Primitive;
import io.starvefree.tests.support.Samples;
import io.starvefree.tests.support.Waits;
import java.lang.ref.Reference;
import java.lang.ref.WeakReference;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A container's threads outlive an application, and must not keep its class loader alive. */
@SuppressWarnings("WaitNotInLoop") // Each await is one step under test.
class RedeploymentTest {
  @AutoClose final Cast container = new Cast();

  @ParameterizedTest
  @MethodSource(Samples.EACH)
  void theLoaderIsCollected(Primitive primitive) throws Exception {
    Actor first = container.actor("first");
    Actor second = container.actor("second");
    Reference<?> loader = deployAndUse(primitive, first, second);
    // An actor remembers its last step.
    first.run(() -> {});
    second.run(() -> {});
    assertTrue(Collected.soon(loader), "the class loader is still reachable after " + primitive);
  }

  private static Reference<?> deployAndUse(Primitive primitive, Actor first, Actor second)
      throws Exception {
    Sandbox application = Sandbox.plain();
    Subject subject = first.call(() -> application.subject(primitive));
    Lock read = subject.read();
    Lock otherRead = application.subject(primitive).read();
    try (Stage stage = new Stage(subject)) {
      Waits.inEveryWay(stage, first, second);
    }
    first.run(() -> Waits.holding(read, () -> Stage.pass(otherRead)));
    if (subject.hasReadSide()) {
      Step nested = () -> Waits.holding(read, () -> Stage.pass(read));
      first.run(() -> Waits.holding(read, () -> second.run(nested)));
      first.run(nested);
    }
    if (primitive.kind().isReentrant()) {
      Condition condition = subject.write().newCondition();
      first.run(() -> Waits.holding(subject.write(), () -> condition.awaitNanos(1_000)));
    }
    return new WeakReference<>(application);
  }
}
