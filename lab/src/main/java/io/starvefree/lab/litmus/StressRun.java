package io.starvefree.lab.litmus;

import static java.util.stream.Collectors.joining;

import io.starvefree.lab.child.Child;
import io.starvefree.lab.child.ChildJvm;
import io.starvefree.lab.own.Scratch;
import io.starvefree.lab.report.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.openjdk.jcstress.Main;
import org.openjdk.jcstress.infra.collectors.DiskReadCollector;
import org.openjdk.jcstress.infra.collectors.InProcessCollector;
import org.openjdk.jcstress.infra.collectors.TestResult;
import org.openjdk.jcstress.infra.grading.ReportUtils;

/**
 * Runs jcstress tests in child JVMs and reads back their counts, leaving no file behind.
 *
 * @param time how long each fork samples
 * @param forks how many JVMs run each test, each with its own shuffling of the compiled code
 */
public record StressRun(Duration time, int forks) {
  /** Lets the optimising compiler schedule instructions at random, within what is legal. */
  private static final String SHUFFLE =
      "-XX:+IgnoreUnrecognizedVMOptions -XX:+UnlockDiagnosticVMOptions"
          + " -XX:+StressLCM -XX:+StressGCM";

  /** A backstop: jcstress itself gives up on a stuck fork after 30 seconds. */
  private static final Duration SLACK_PER_FORK = Duration.ofMinutes(2);

  /** One test's result, on its way from the child. */
  private record Message(String test, List<StressResult.Count> outcomes, @Nullable String error) {}

  /**
   * Runs tests, and waits for them all.
   *
   * @param tests the canonical names of the test classes
   * @return a result for each name, including those that jcstress skipped
   */
  public Map<String, StressResult> run(Collection<String> tests)
      throws IOException, InterruptedException {
    return run(tests, List.of(), SHUFFLE);
  }

  /** Runs a user's test, with {@code assert} switched on as it is in the simulator. */
  StressResult run(Harness test) throws IOException, InterruptedException {
    return Objects.requireNonNull(
        run(List.of(test.name()), test.classPath(), SHUFFLE + " -ea").get(test.name()));
  }

  private Map<String, StressResult> run(
      Collection<String> tests, List<Path> classPath, String flags)
      throws IOException, InterruptedException {
    try (Scratch scratch = new Scratch()) {
      Path directory = scratch.directory();
      Duration limit = time.plus(SLACK_PER_FORK).multipliedBy((long) forks * tests.size());
      Map<String, StressResult> results = new TreeMap<>();
      ChildJvm.Outcome outcome =
          new ChildJvm(StressRun.class, arguments(tests, flags))
              .classPath(classPath)
              .directory(directory)
              .jvmOptions(
                  List.of(
                      "-Djava.io.tmpdir=" + directory,
                      "-Djna.tmpdir=" + directory,
                      "-Dfile.encoding=UTF-8"))
              .run(
                  limit,
                  json -> {
                    Message sent = Json.read(json, Message.class);
                    results.put(
                        sent.test,
                        new StressResult(sent.outcomes, Optional.ofNullable(sent.error)));
                  });
      // jcstress ends normally when it skips a test, as it does for want of processors.
      StressResult skipped =
          StressResult.notRun(outcome.cause().isEmpty() ? "jcstress skipped it" : outcome.cause());
      tests.forEach(test -> results.putIfAbsent(test, skipped));
      return results;
    }
  }

  /** The child's entry point. It grades the results too, since only it has the list of tests. */
  public static void main(String[] args) throws Exception {
    try {
      Main.main(args);
    } catch (AssertionError someTestFailed) {
      // The results say which.
    }
    for (TestResult result : readResults(Path.of("."))) {
      StressResult graded = StressResult.of(result);
      Child.send(
          Json.write(
              new Message(result.getName(), graded.outcomes(), graded.error().orElse(null))));
    }
  }

  private List<String> arguments(Collection<String> tests, String flags) {
    String names = tests.stream().map(Pattern::quote).collect(joining("|", "^(", ")$"));
    String effort = "-time " + time.toMillis() + " -iters 1 -f " + forks + " -fsm 1";
    // One compiler configuration, no pinning to cores, and no pre-touching of the heap.
    String plain = " -sc false -af NONE -pth false";
    List<String> arguments = new ArrayList<>(List.of("-t", names, "-jvmArgs", flags));
    arguments.addAll(List.of((effort + plain).split(" ", -1)));
    return arguments;
  }

  private static List<TestResult> readResults(Path directory) throws IOException {
    Optional<Path> file;
    try (Stream<Path> files = Files.list(directory)) {
      file = files.filter(path -> path.toString().endsWith(".bin.gz")).findAny();
    }
    if (file.isEmpty()) {
      return List.of();
    }
    InProcessCollector results = new InProcessCollector();
    DiskReadCollector reader = new DiskReadCollector(file.get().toString(), results);
    try {
      reader.dump();
    } catch (ClassNotFoundException e) {
      throw new IOException("jcstress wrote results that it cannot read", e);
    } finally {
      reader.close();
    }
    return ReportUtils.mergedByName(results.getTestResults());
  }
}
