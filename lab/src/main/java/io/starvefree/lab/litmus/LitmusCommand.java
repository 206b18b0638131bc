package io.starvefree.lab.litmus;

import io.starvefree.lab.cli.UsageException;
import io.starvefree.lab.own.Form;
import io.starvefree.lab.own.OwnCode;
import io.starvefree.lab.own.Scratch;
import io.starvefree.lab.simulate.Simulation;
import io.starvefree.simulator.Report;
import io.starvefree.simulator.Simulator;
import java.io.IOException;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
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
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/**
 * {@code starvefree litmus}: runs the lessons, or a user's test, in the simulator and on this
 * processor.
 */
@Command(
    name = "litmus",
    description =
        "Runs lessons on memory ordering, or your own test, in the simulator and for real.")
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

  @Option(
      names = "--class",
      paramLabel = "NAME",
      description = "Your own jcstress test, in place of the lessons: a class, or a .java file.")
  private @Nullable String className;

  @Option(
      names = "--classpath",
      paramLabel = "PATH",
      description = "The folders and jars that hold it, or that it needs, as for java -cp.")
  private @Nullable String classpath;

  @Override
  public Integer call() throws IOException, InterruptedException {
    CommandSpec command = Objects.requireNonNull(spec);
    PrintWriter out = command.commandLine().getOut();
    PrintWriter err = command.commandLine().getErr();
    String file = name != null && OwnCode.isSource(name) ? name : null;
    if (className == null && file == null) {
      if (classpath != null) {
        throw new UsageException("--classpath needs --class, to name the test");
      }
      return runLessons(out, err);
    }
    if (name != null && file == null) {
      throw new UsageException("give a lesson's name or --class, and not both");
    }
    try (OwnCode code = new OwnCode(file, className, classpath, err)) {
      return runOwn(code, out, err);
    }
  }

  private static int runOwn(OwnCode code, PrintWriter out, PrintWriter err)
      throws IOException, InterruptedException {
    List<Integer> statuses = new ArrayList<>();
    for (Class<?> test : code.find(Form.TEST::equals, "jcstress test")) {
      try (Scratch scratch = new Scratch()) {
        Harness harness = Harness.make(test, code.classpath(), scratch.directory(), err);
        Report simulated = Simulation.of(test, code.classpath()).run();
        // A test of termination has one actor, and a second thread for its signal.
        long threads = Math.max(2, Form.actorsOf(test));
        Optional<StressResult> raced = Optional.empty();
        if (threads <= Runtime.getRuntime().availableProcessors()) {
          err.println("Running " + test.getName() + " through jcstress, for a few seconds...");
          err.flush();
          raced = Optional.of(new StressRun(TIME_PER_FORK, FORKS).run(harness));
        }
        OwnTestReport report = new OwnTestReport(test.getName(), threads, simulated, raced);
        report.print(out);
        out.flush();
        statuses.add(report.status());
      }
    }
    return statuses.contains(ExitCode.SOFTWARE) ? ExitCode.SOFTWARE : Collections.max(statuses);
  }

  private int runLessons(PrintWriter out, PrintWriter err)
      throws IOException, InterruptedException {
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
