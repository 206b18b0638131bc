package io.starvefree.tests.contract;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.starvefree.lab.check.scenarios.Stage;
import io.starvefree.lab.check.scenarios.Subject;
import io.starvefree.tests.sandbox.Hooks;
import io.starvefree.tests.sandbox.Sandbox;
import io.starvefree.tests.support.Primitive;
import io.starvefree.tests.support.Primitive.Kind;
import io.starvefree.tests.support.Primitives;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * A try that races with an unlock never stands in line. If it did, it could make another thread's
 * try fail and then fail itself, and each would leave its work to the other.
 */
class TryBesideUnlockTest {
  private int callsUntilUnlock;
  private int longestLine;

  static List<Primitive> mutexes() {
    return Primitives.where(p -> p.kind() == Kind.SPIN_MUTEX);
  }

  @ParameterizedTest
  @MethodSource("mutexes")
  void anUnlockAtEachStepOfATry(Primitive primitive) throws Exception {
    Subject subject = Sandbox.hooked().subject(primitive);
    int step = 0;
    do {
      assertTrue(subject.write().tryLock());
      callsUntilUnlock = ++step;
      watch(subject);
      boolean taken;
      try {
        taken = subject.write().tryLock();
      } finally {
        Hooks.BEFORE_CALL.remove();
      }
      Stage.passed(subject.write(), taken);
      assertEquals(0, longestLine, "with the unlock at step " + step);
    } while (callsUntilUnlock <= 0);
    assertTrue(step > 1, "no unlock was made");
  }

  private void watch(Subject subject) {
    Hooks.BEFORE_CALL.set(
        () -> {
          Hooks.BEFORE_CALL.remove();
          if (--callsUntilUnlock == 0) {
            subject.write().unlock();
          }
          longestLine = Math.max(longestLine, subject.queueLength().getAsInt());
          watch(subject);
        });
  }
}
