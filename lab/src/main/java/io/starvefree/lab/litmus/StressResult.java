package io.starvefree.lab.litmus;

import java.util.List;
import java.util.Optional;
import org.openjdk.jcstress.annotations.Expect;
import org.openjdk.jcstress.infra.Status;
import org.openjdk.jcstress.infra.collectors.TestResult;

/**
 * What one jcstress test saw, over all its forks.
 *
 * @param outcomes each outcome that was declared or seen
 * @param error why the test did not run to its end, if it did not
 */
public record StressResult(List<Count> outcomes, Optional<String> error) {

  /** How often one outcome was seen. */
  public record Count(String id, Expect expect, long times, String description) {
    /** Tells whether the test rules this outcome out, or does not know it. */
    public boolean isForbidden() {
      return expect == Expect.FORBIDDEN || expect == Expect.UNKNOWN;
    }
  }

  static StressResult notRun(String why) {
    return new StressResult(List.of(), Optional.of("did not run: " + why));
  }

  static StressResult of(TestResult result) {
    List<Count> outcomes =
        result.grading().gradingResults.values().stream()
            .map(graded -> new Count(graded.id, graded.expect, graded.count, graded.description))
            .toList();
    if (result.status() != Status.NORMAL) {
      String messages = String.join("\n", result.getMessages());
      return new StressResult(outcomes, Optional.of(result.status() + ": " + messages));
    }
    return result.isEmpty() ? notRun("no samples") : new StressResult(outcomes, Optional.empty());
  }

  /** Counts the samples of every outcome. */
  public long samples() {
    return outcomes.stream().mapToLong(Count::times).sum();
  }

  /** Says why the test failed: it broke down, did not run, or saw a forbidden outcome. */
  public Optional<String> failure() {
    return error.or(
        () ->
            outcomes.stream()
                .filter(outcome -> outcome.isForbidden() && outcome.times() > 0)
                .findFirst()
                .map(
                    outcome ->
                        "forbidden outcome [%s] seen %d times: %s"
                            .formatted(outcome.id(), outcome.times(), outcome.description())));
  }
}
