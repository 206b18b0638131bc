package io.starvefree.tests.model;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import io.starvefree.simulator.Report;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

/** Runs every scenario in the simulator, on every primitive that it applies to. */
class ModelTest {
  private static final String FILTER = System.getProperty("model.filter", "");
  private static final int RUNS = Integer.getInteger("model.runs", 40);
  private static final long SEED = Long.getLong("model.seed", 0);

  @TestFactory
  @Execution(ExecutionMode.CONCURRENT)
  @Timeout(value = 1, unit = TimeUnit.DAYS)
  Stream<DynamicTest> noRunFails() {
    return Check.matching(FILTER).stream()
        .map(check -> dynamicTest(check.name(), () -> assertPasses(check)));
  }

  private static void assertPasses(Check check) {
    Report report = check.run(RUNS, SEED);
    assertEquals(
        Report.Verdict.PASS,
        report.verdict(),
        () -> check.name() + ", with the seed " + SEED + ": " + report);
    if (!FILTER.isEmpty()) {
      System.out.println(check.name()); // For tests/run; the build stays quiet.
    }
  }

  @Test
  void theBoundNeedsAVictimThatEntered() {
    BoundScenarios.checkOvertakes("xxvx", 2);
    assertThrows(AssertionError.class, () -> BoundScenarios.checkOvertakes("xxxv", 2));
    assertThrows(AssertionError.class, () -> BoundScenarios.checkOvertakes("x", 2));
  }
}
