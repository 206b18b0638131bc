package io.starvefree.lab.litmus;

import io.starvefree.lab.cli.UsageException;
import io.starvefree.simulator.Report;
import io.starvefree.simulator.Simulator;
import java.io.IOException;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code starvefree litmus}: runs the lessons in the simulator and on this processor. */
@Command(
    name = "litmus",
    description = "Runs lessons on memory ordering, in the simulator and on this processor.")
public final class LitmusCommand implements Callable<Integer> {
  private static final Duration TIME_PER_FORK = Duration.ofMillis(400);
  private static final int FORKS = 2;
  private static final int SIMULATED_RUNS = 200;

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
    Map<String, StressResult> raced = race(lessons, err);
    Simulator simulator = new Simulator().runs(SIMULATED_RUNS);
    Function<Lesson.Variant, LessonReport.Trial> trial =
        variant ->
            new LessonReport.Trial(
                simulator.test(variant.test()),
                Optional.ofNullable(raced.get(variant.test().getCanonicalName())));

    boolean passed = true;
    for (Lesson lesson : lessons) {
      LessonReport report =
          new LessonReport(lesson, trial.apply(lesson.broken), trial.apply(lesson.right));
      report.print(out);
      passed &= report.passed();
    }
    LessonReport.printParagraph(out, Report.LEFT_OUT);
    out.flush();
    return passed ? 0 : 1;
  }

  /** Gives a result for each variant, or none at all if two threads cannot run at once. */
  private static Map<String, StressResult> race(List<Lesson> lessons, PrintWriter err)
      throws IOException, InterruptedException {
    if (Runtime.getRuntime().availableProcessors() < 2) {
      return Map.of();
    }
    List<String> tests =
        lessons.stream()
            .flatMap(lesson -> Stream.of(lesson.broken, lesson.right))
            .map(variant -> variant.test().getCanonicalName())
            .toList();
    err.printf("Running %d variants through jcstress, a few seconds each...%n", tests.size());
    err.flush();
    return new StressRun(TIME_PER_FORK, FORKS).run(tests);
  }

  /** The lessons' names, for the help text. */
  static final class Names implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return Arrays.stream(Lesson.values()).map(Lesson::id).iterator();
    }
  }
}
