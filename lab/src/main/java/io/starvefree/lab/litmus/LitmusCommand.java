package io.starvefree.lab.litmus;

import io.starvefree.lab.cli.UsageException;
import java.io.IOException;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code starvefree litmus}: runs the lessons on this processor and explains the counts. */
@Command(
    name = "litmus",
    description = "Run lessons on memory ordering on this processor, broken beside right.")
public final class LitmusCommand implements Callable<Integer> {
  private static final Duration TIME_PER_FORK = Duration.ofMillis(400);
  private static final int FORKS = 2;

  @Spec private @Nullable CommandSpec spec;

  @Parameters(
      arity = "0..1",
      paramLabel = "NAME",
      completionCandidates = Names.class,
      description = "One of ${COMPLETION-CANDIDATES}. Default: all of them.")
  private @Nullable String name;

  @Override
  public Integer call() throws IOException, InterruptedException {
    CommandSpec command = Objects.requireNonNull(spec);
    PrintWriter out = command.commandLine().getOut();
    PrintWriter err = command.commandLine().getErr();
    List<Lesson> lessons =
        Arrays.stream(Lesson.values())
            .filter(lesson -> name == null || lesson.id().equalsIgnoreCase(name))
            .toList();
    if (lessons.isEmpty()) {
      throw new UsageException(
          "unknown lesson '" + name + "'; choose from " + String.join(", ", new Names()));
    }
    if (Runtime.getRuntime().availableProcessors() < 2) {
      err.println("litmus needs two processors to race two threads, and this JVM has one");
      return 1;
    }

    List<String> tests =
        lessons.stream()
            .flatMap(lesson -> Stream.of(lesson.broken, lesson.right))
            .map(variant -> variant.test().getCanonicalName())
            .toList();
    err.printf("Running %d variants through jcstress, a few seconds each...%n", tests.size());
    err.flush();
    Map<String, StressResult> results = new StressRun(TIME_PER_FORK, FORKS).run(tests);

    boolean passed = true;
    for (Lesson lesson : lessons) {
      LessonReport report =
          new LessonReport(
              lesson, resultOf(lesson.broken, results), resultOf(lesson.right, results));
      report.print(out);
      passed &= report.passed();
    }
    out.flush();
    return passed ? 0 : 1;
  }

  private static StressResult resultOf(Lesson.Variant variant, Map<String, StressResult> results) {
    return Objects.requireNonNull(results.get(variant.test().getCanonicalName()));
  }

  /** The lessons' names, for the help text. */
  static final class Names implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return Arrays.stream(Lesson.values()).map(Lesson::id).iterator();
    }
  }
}
