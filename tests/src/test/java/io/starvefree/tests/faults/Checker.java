package io.starvefree.tests.faults;

import io.starvefree.tests.support.Jvm;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** A suite of tests that can be run in a new JVM, with broken classes in front of the real ones. */
enum Checker {
  /** The runs of {@code tests/run model}, so that run is the control with no fault. */
  MODEL("model check", "io.starvefree.tests.model.FirstFailingCheck", 1_000),
  /** So many milliseconds for each fork. */
  STRESS("jcstress", "io.starvefree.tests.stress.StressSuite", 3_000);

  private final String label;
  private final String mainClass;

  private final int effort;

  Checker(String label, String mainClass, int effort) {
    this.label = label;
    this.mainClass = mainClass;

    this.effort = effort;
  }

  /**
   * Names the first test that fails, and why. A crash is no verdict, and throws.
   *
   * @param log where all the output goes, with the failing run if there is one
   */
  Optional<String> firstFailure(String tests, Path broken, Path log)
      throws IOException, InterruptedException {
    // Both suites have time limits of their own.
    Jvm.runWithClassesInFront(broken, log, mainClass, tests, Integer.toString(effort));
    List<String> lines = Files.readAllLines(log);
    for (String line : lines) {
      if (line.startsWith("FAILED ")) {
        return Optional.of(label + line.substring("FAILED".length()));
      }
    }
    if (!lines.contains("PASSED")) {
      throw new AssertionError(label + " gave no verdict:\n" + String.join("\n", lines));
    }
    return Optional.empty();
  }
}
