package io.starvefree.tests.stress;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import io.starvefree.lab.litmus.StressResult;
import io.starvefree.lab.litmus.StressRun;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.openjdk.jcstress.annotations.Expect;

/** Runs the jcstress tests, and fails on a forbidden outcome or a test that did not run. */
class StressTest {
  private static final String FILTER = System.getProperty("stress.filter", "");
  private static final Duration TIME = Duration.ofMillis(Long.getLong("stress.millis", 100));
  private static final int FORKS = Integer.getInteger("stress.forks", 1);

  /** A quick run on a busy machine may never have both actors running. One this long must. */
  private static final boolean IS_DEEP = TIME.multipliedBy(FORKS).toSeconds() >= 10;

  @TestFactory
  @Timeout(value = 1, unit = TimeUnit.DAYS) // The run has a time limit of its own.
  Stream<DynamicTest> noForbiddenOutcome() throws Exception {
    assumeTrue(!Boolean.getBoolean("stress.skip"), "skipped by -Dstress.skip");
    assertTrue(
        Runtime.getRuntime().availableProcessors() > 1,
        "jcstress cannot run on one processor; -Dstress.skip builds without it");
    return StressSuite.run(FILTER, TIME, FORKS).entrySet().stream()
        .map(test -> verdict(StressSuite.shortName(test.getKey()), test.getValue()));
  }

  @Test
  @Execution(ExecutionMode.CONCURRENT) // It ends while the real run is still probing the JVM.
  @Tag("slow")
  void aTestThatJcstressSkipsIsAFailure() throws Exception {
    StressResult result = new StressRun(TIME, 1).run(List.of("no.such.Test")).get("no.such.Test");
    assertTrue(result.failure().orElse("").startsWith("did not run"), result.toString());
  }

  private static DynamicTest verdict(String name, StressResult result) {
    return dynamicTest(
        name + ", " + result.samples() + " samples",
        () -> {
          assertEquals(Optional.empty(), result.failure(), name);
          if (IS_DEEP) {
            assertEquals(List.of(), unseen(result), name + " never reached these outcomes");
          }
        });
  }

  private static List<StressResult.Count> unseen(StressResult result) {
    return result.outcomes().stream()
        .filter(outcome -> outcome.expect() == Expect.ACCEPTABLE && outcome.times() == 0)
        .toList();
  }
}
