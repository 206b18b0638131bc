package io.starvefree.simulator;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Set;
import java.util.stream.Collectors;

/** What the tests of the simulator share. */
final class Searches {
  private static final Simulator SIMULATOR = new Simulator().runs(300);

  private Searches() {}

  static Set<String> outcomes(Simulator.Experiment experiment) {
    Report report = SIMULATOR.outcomes(experiment);
    report.assertPassed();
    return report.outcomes().stream().map(Report.Outcome::text).collect(Collectors.toSet());
  }

  static void assertPasses(Simulator.Scenario scenario) {
    SIMULATOR.run(scenario).assertPassed();
  }

  static Report assertFails(String cause, Simulator.Scenario scenario) {
    return assertEnds(Report.Verdict.FAIL, cause, SIMULATOR.run(scenario));
  }

  static void assertRefuses(String cause, Simulator.Scenario scenario) {
    assertEnds(Report.Verdict.REFUSED, cause, SIMULATOR.run(scenario));
  }

  static Report assertEnds(Report.Verdict verdict, String cause, Report report) {
    assertEquals(verdict, report.verdict(), report::toString);
    assertTrue(report.cause().contains(cause), report::toString);
    assertThrows(AssertionError.class, report::assertPassed);
    return report;
  }
}
