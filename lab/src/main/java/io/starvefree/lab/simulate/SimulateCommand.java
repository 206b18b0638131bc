package io.starvefree.lab.simulate;

import io.starvefree.lab.catalogue.LockChoice;
import io.starvefree.lab.catalogue.LockNames;
import io.starvefree.lab.child.ChildJvm;
import io.starvefree.lab.cli.OutputFile;
import io.starvefree.lab.cli.UsageException;
import io.starvefree.lab.report.HtmlPage;
import io.starvefree.lab.report.Json;
import io.starvefree.lab.report.RunInfo;
import io.starvefree.simulator.Report;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code starvefree simulate}. */
@Command(
    name = "simulate",
    description = "Runs a jcstress test or a lock under a weak memory model, as on ARM.")
public final class SimulateCommand implements Callable<Integer> {
  private static final int DEFAULT_RUNS = 4_000;
  private static final int MAX_RUNS = 10_000_000;

  /** A backstop, for code that blocks where the simulator cannot see it. */
  private static final Duration LIMIT_PER_DEFAULT_SEARCH = Duration.ofMinutes(5);

  /** With the command's own JVM, this stays within 512 MB. */
  private static final List<String> JVM_OPTIONS = List.of("-Xmx256m", "-XX:+UseSerialGC");

  @Spec private CommandSpec spec = CommandSpec.create();

  @Option(
      names = "--class",
      paramLabel = "NAME",
      description =
          "A test with jcstress's annotations, or a Lock or ReadWriteLock with a no-argument constructor.")
  private @Nullable String className;

  @Option(
      names = "--classpath",
      paramLabel = "PATH",
      description = "The folders and jars that hold it, as for java -cp.")
  private @Nullable String classpath;

  @Option(
      names = "--locks",
      split = ",",
      paramLabel = "NAME",
      description = "Names from 'starvefree list', or all, read-write, mutexes or semaphores.")
  private List<String> locks = new ArrayList<>();

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "The same seed makes the same runs. Default: 0.")
  private long seed;

  @Option(
      names = "--runs",
      paramLabel = "N",
      description = "The size of a sample, when there are too many runs to try all. Default: 4000.")
  private int runs = DEFAULT_RUNS;

  @Option(
      names = "--html",
      paramLabel = "FILE",
      description = "Also write a page that draws the story, with a column for each thread.")
  private @Nullable Path htmlPath;

  /** What the page draws. */
  private record Page(RunInfo run, List<Finding> findings, String leftOut) {}

  private record Finding(String name, String headline, Report report) {}

  @Override
  public Integer call() throws IOException, InterruptedException {
    UsageException.requireRange("--runs", runs, 1, MAX_RUNS);
    Set<LockChoice> subjects = subjects();
    OutputFile html = OutputFile.claim("--html", htmlPath);
    PrintWriter out = spec.commandLine().getOut();
    List<Finding> findings = new ArrayList<>();
    for (LockChoice subject : subjects) {
      Report report = search(subject);
      findings.add(new Finding(subject.name(), report.headline(), report));
      out.println(subject.name() + ": " + report.headline());
      List<String> details = report.details();
      details.forEach(out::println);
      out.print(details.isEmpty() ? "" : System.lineSeparator());
      out.flush();
    }
    out.println(Report.LEFT_OUT);
    out.flush();
    if (html != null) {
      html.write(
          HtmlPage.render("simulate", new Page(RunInfo.of(spec), findings, Report.LEFT_OUT)));
    }
    List<Report.Verdict> verdicts =
        findings.stream().map(finding -> finding.report.verdict()).toList();
    if (verdicts.contains(Report.Verdict.FAIL)) {
      return ExitCode.SOFTWARE;
    }
    return verdicts.stream().allMatch(Report.Verdict.PASS::equals) ? ExitCode.OK : ExitCode.USAGE;
  }

  private Set<LockChoice> subjects() {
    Set<LockChoice> subjects = new LinkedHashSet<>();
    if (className != null) {
      subjects.add(new LockChoice(className, Objects.requireNonNullElse(classpath, "")));
    } else if (classpath != null) {
      throw new UsageException("--classpath needs --class, to name the test or the lock");
    }
    for (String name : locks) {
      LockNames.expand(name).forEach(lock -> subjects.add(new LockChoice(lock.name(), null)));
    }
    if (subjects.isEmpty()) {
      throw new UsageException(
          "name a test or a lock with --class, or locks from 'starvefree list' with --locks");
    }
    return subjects;
  }

  private Report search(LockChoice subject) throws IOException, InterruptedException {
    List<Report> received = new ArrayList<>();
    ChildJvm.Outcome outcome =
        new ChildJvm(Simulation.class, List.of(Json.write(new Simulation(subject, seed, runs))))
            .jvmOptions(JVM_OPTIONS)
            .run(
                LIMIT_PER_DEFAULT_SEARCH.multipliedBy(Math.max(1, runs / DEFAULT_RUNS)),
                message -> received.add(Json.read(message, Report.class)));
    return received.isEmpty()
        ? new Report(
            Report.Verdict.REFUSED,
            "the search did not end: " + outcome.cause(),
            false,
            0,
            seed,
            List.of(),
            List.of(),
            List.of())
        : received.get(0);
  }
}
