package io.starvefree.tests.contract;

import static org.junit.jupiter.api.Assertions.assertTrue;

import io.starvefree.lab.check.scenarios.Duel;
import io.starvefree.lab.check.scenarios.Stage;
import io.starvefree.lab.check.threads.Pending;
import io.starvefree.tests.support.Meters;
import io.starvefree.tests.support.Primitive;
import java.time.Duration;

/** What a wait costs. */
class WaitingTest {
  private static final Duration WINDOW = Duration.ofMillis(30);

  /** A park returns at once while the flag is set, so a lock that leaves it set burns a core. */
  @OnEach
  void anInterruptDoesNotMakeLockBurnCpu(Primitive primitive) throws Exception {
    try (Stage stage = primitive.stage()) {
      Duel.playEach(stage, WaitingTest::burnsNoCpu);
    }
  }

  static void burnsNoCpu(Duel duel) throws InterruptedException {
    Pending<?> wait = duel.stage().queue(duel.waiter(), () -> Stage.pass(duel.wanted()));
    Duration usual = Meters.cpuTimeOf(wait.thread(), WINDOW);
    duel.waiter().interrupt();
    Duration interrupted = Meters.cpuTimeOf(wait.thread(), WINDOW);
    duel.release();
    wait.get();
    assertTrue(
        interrupted.compareTo(usual.plus(WINDOW.dividedBy(2))) < 0,
        "used " + interrupted + " of CPU once interrupted, and " + usual + " before");
  }
}
