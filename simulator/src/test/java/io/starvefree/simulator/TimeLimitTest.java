package io.starvefree.simulator;

import static io.starvefree.simulator.Searches.assertEnds;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.I_Result;

/** A search ends at its time limit, and says how far it got. */
class TimeLimitTest {
  private final Simulator endless = new Simulator().runs(Integer.MAX_VALUE);

  /** Gives a search more and more time until it gets far enough, however busy the machine is. */
  private Report onceItGets(Predicate<Report> farEnough, Supplier<Report> search) {
    for (Duration limit = Duration.ofMillis(400); ; limit = limit.multipliedBy(2)) {
      endless.timeLimit(limit);
      Report report = search.get();
      if (farEnough.test(report) || report.verdict() != Report.Verdict.OVER_LIMIT) {
        return report;
      }
    }
  }

  @Test
  void aLocksSearchNamesItsScenarioAndItsRuns() {
    Report report = onceItGets(found -> found.runs() > 1, () -> endless.lock(ReentrantLock.class));
    assertEnds(Report.Verdict.OVER_LIMIT, "scenario exclusion, which is number 1 of 7", report);
    assertTrue(
        report.headline().matches("LIMIT: the time limit of [\\d.]+ s .* runs without a fault.*"),
        report::headline);
  }

  @Test
  void aFaultThatWasFoundInTimeIsStillTold() {
    Report report = onceItGets(found -> false, () -> endless.test(SpinsAndIsWrong.class));
    assertEnds(Report.Verdict.FAIL, "the forbidden outcome [0]", report);
    assertTrue(!report.story().isEmpty() && !report.complete(), report::toString);
  }

  /** A forbidden outcome does not end a search, and a spin makes it a sample. */
  @State
  public static class SpinsAndIsWrong {
    volatile boolean go;

    @Actor
    public void raise() {
      go = true;
    }

    @Actor
    public void await(I_Result result) {
      while (!go) {
        Thread.onSpinWait();
      }
    }
  }

  /** Recursion takes no step of the model, so nothing else would end it. */
  private static long fibonacci(int n) {
    return n < 2 ? n : fibonacci(n - 1) + fibonacci(n - 2);
  }

  @Test
  void oneLongRunIsCutShortAndTheSimulatorGoesOnWorking() {
    Report report = endless.timeLimit(Duration.ofMillis(1)).outcomes(() -> fibonacci(38));
    assertEnds(
        Report.Verdict.OVER_LIMIT, "the time limit of 0.001 s ran out in the first run", report);
    report = endless.timeLimit(Duration.ofDays(1)).outcomes(() -> fibonacci(10));
    report.assertPassed();
    assertEquals("55", report.outcomes().get(0).text());
  }

  @Test
  void aLimitIsPositive() {
    assertThrows(IllegalArgumentException.class, () -> endless.timeLimit(Duration.ZERO));
  }
}
