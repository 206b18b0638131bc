package io.starvefree.model;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.Timeout;

/**
 * Explores the schedules of every scenario on every primitive that it applies to. A check uses one
 * processor, and Lincheck allows one at a time in a JVM, so two JVMs each take every second check.
 */
abstract class HalfOfTheChecks {
  private static final String FILTER = System.getProperty("model.filter", "");
  private static final int SCHEDULES = Integer.getInteger("model.schedules", 20);
  private static final long SEED = Long.getLong("model.seed", 0);

  private final int half;

  HalfOfTheChecks(int half) {
    this.half = half;
  }

  @TestFactory
  @Timeout(value = 1, unit = TimeUnit.DAYS)
  Stream<DynamicTest> noScheduleFails() {
    List<Check> checks = Check.matching(FILTER);
    assertFalse(checks.isEmpty(), "no model check matches " + FILTER);
    return IntStream.range(0, checks.size())
        .filter(index -> index % 2 == half)
        .mapToObj(checks::get)
        .map(check -> dynamicTest(check.name(), () -> run(check)));
  }

  private static void run(Check check) {
    check
        .run(SCHEDULES, SEED)
        .ifPresent(
            failure -> {
              throw new AssertionError(check.name() + ", seed " + SEED + ": " + failure);
            });
  }
}
