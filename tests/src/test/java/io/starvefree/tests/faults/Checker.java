package io.starvefree.tests.faults;

import static java.util.stream.Collectors.joining;

import io.starvefree.tests.support.Jvm;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A suite of tests that can be run in a new JVM, with broken classes in front of the real ones. */
enum Checker {
  /** The schedules of {@code tests/run model}, so that run is the control with no fault. */
  MODEL("model check", "io.starvefree.model.FirstFailingCheck", "model-classes", 1_000),
  /** So many milliseconds for each fork. */
  STRESS("jcstress", "io.starvefree.tests.stress.StressSuite", "test-classes", 3_000);

  private final String label;
  private final String mainClass;
  private final String classes;
  private final int effort;

  Checker(String label, String mainClass, String classes, int effort) {
    this.label = label;
    this.mainClass = mainClass;
    this.classes = classes;
    this.effort = effort;
  }

  /**
   * Names the first test that fails, and why. A crash is no verdict, and throws.
   *
   * @param log where all the output goes, with the failing schedule if there is one
   */
  Optional<String> firstFailure(String tests, Path broken, Path log)
      throws IOException, InterruptedException {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    Process process =
        new ProcessBuilder(
                java,
                "-XX:+UseSerialGC",
                // Most faults fall in seconds, before a better compiler could pay off.
                "-XX:TieredStopAtLevel=1",
                "-cp",
                classPath(broken),
                mainClass,
                tests,
                Integer.toString(effort))
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    try {
      process.waitFor(); // Both suites have time limits of their own.
    } finally {
      process.destroyForcibly();
    }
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

  private String classPath(Path broken) {
    Path target = Jvm.PROJECT.resolve("tests/target");
    Stream<String> libraries =
        Arrays.stream(Jvm.CLASS_PATH.split(File.pathSeparator))
            .filter(entry -> !entry.endsWith("test-classes"));
    return Stream.concat(
            Stream.of(broken.toString(), target.resolve(classes).toString()), libraries)
        .collect(joining(File.pathSeparator));
  }
}
