package io.starvefree.tests.contract;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.starvefree.lab.check.scenarios.Pool;
import io.starvefree.tests.support.Order;
import io.starvefree.tests.support.Primitive;
import io.starvefree.tests.support.Primitives;
import io.starvefree.tests.support.Subjects;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The pool that {@code check} builds of a lock and a condition. */
class PoolScenarioTest {
  private static final int VAIN_SIGNALS = 4;

  static List<Primitive> withConditions() {
    return Primitives.where(each -> each.kind().isReentrant());
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("withConditions")
  void aWaiterIsSignalledInVainOnlyAFewTimes(Primitive primitive) throws Exception {
    Pool.scenario(primitive.order() == Order.ARRIVAL ? 0 : VAIN_SIGNALS).run(primitive.subject());
  }

  @Test
  void theFairLockOfTheJdkSignalsNobodyInVain() throws Exception {
    Pool.scenario(0).run(Subjects.of(new BrokenLocks.Sound()));
  }

  @Test
  void aLockThatLetsTheSignallerBackInFirstIsCaught() {
    AssertionError failure =
        assertThrows(
            AssertionError.class,
            () -> Pool.scenario(20).run(Subjects.of(new BrokenLocks.OvertakesTheSignalled())));
    assertEquals("the waiter was signalled in vain 21 times", failure.getMessage());
  }
}
