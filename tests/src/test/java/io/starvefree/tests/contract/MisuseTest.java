package io.starvefree.tests.contract;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.starvefree.lab.check.scenarios.Duel;
import io.starvefree.lab.check.scenarios.Stage;
import io.starvefree.lab.check.threads.Pending;
import io.starvefree.tests.support.Primitive;
import io.starvefree.tests.support.Primitive.Kind;
import io.starvefree.tests.support.Primitives;
import java.util.List;
import java.util.concurrent.locks.Lock;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Misuse that a lock can tell gets a clear exception, and changes nothing. */
class MisuseTest {
  static List<Primitive> locks() {
    return Primitives.where(each -> each.kind() != Kind.SEMAPHORE);
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("locks")
  void unlockingAFreeLockIsRefused(Primitive primitive) throws Exception {
    try (Stage stage = primitive.stage()) {
      for (Lock side : List.of(stage.subject().write(), stage.subject().read())) {
        assertRefusesUnlock(side);
        Stage.pass(side);
        assertRefusesUnlock(side);
      }
      Duel.playEach(stage, MisuseTest::stillExcludes);
    }
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("io.starvefree.tests.contract.OrderTest#withReadSide")
  void unlockingTheWrongSideIsRefused(Primitive primitive) throws Exception {
    try (Stage stage = primitive.stage()) {
      Duel.playEach(
          stage,
          duel -> {
            if (!duel.held().equals(duel.wanted())) {
              duel.holder().run(() -> assertRefusesUnlock(duel.wanted()));
            }
            stillExcludes(duel);
          });
    }
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("io.starvefree.tests.contract.NestingTest#reentrant")
  void anOwnedLockRefusesAnotherThreadsUnlock(Primitive primitive) throws Exception {
    try (Stage stage = primitive.stage()) {
      Duel.playEach(
          stage,
          duel -> {
            assertRefusesUnlock(duel.held());
            stillExcludes(duel);
          });
    }
  }

  @OnEach
  void aNullTimeUnitIsRefused(Primitive primitive) {
    try (Stage stage = primitive.stage()) {
      assertThrows(NullPointerException.class, () -> stage.subject().write().tryLock(1, null));
      assertThrows(NullPointerException.class, () -> stage.subject().read().tryLock(1, null));
      stage.expectFree();
    }
  }

  private static void assertRefusesUnlock(Lock side) {
    assertNotNull(assertThrows(IllegalMonitorStateException.class, side::unlock).getMessage());
  }

  private static void stillExcludes(Duel duel) {
    assertFalse(duel.waiter().ask(duel.wanted()::tryLock));
    Pending<?> entry = duel.stage().queue(duel.waiter(), () -> Stage.pass(duel.wanted()));
    duel.release();
    entry.get();
  }
}
