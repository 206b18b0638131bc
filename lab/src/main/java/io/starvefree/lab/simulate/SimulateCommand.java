package io.starvefree.lab.simulate;

import io.starvefree.lab.catalogue.LockChoice;
import io.starvefree.lab.catalogue.LockNames;
import io.starvefree.lab.cli.OutputFile;
import io.starvefree.lab.cli.Times;
import io.starvefree.lab.cli.UsageException;
import io.starvefree.lab.own.Form;
import io.starvefree.lab.own.OwnCode;
import io.starvefree.lab.report.HtmlPage;
import io.starvefree.lab.report.RunInfo;
import io.starvefree.simulator.Report;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import picocli.CommandLine.TypeConversionException;

/** {@code starvefree simulate}. */
@Command(
    name = "simulate",
    description = "Runs a program, a jcstress test or a lock under a weak memory model, as on ARM.")
public final class SimulateCommand implements Callable<Integer> {
  private static final int MAX_RUNS = 10_000_000;
  private static final int MAX_THREADS = 4;

  @Spec private CommandSpec spec = CommandSpec.create();

  @Parameters(
      arity = "0..1",
      paramLabel = "FILE",
      converter = SourceFile.class,
      description =
          "A .java file with a main method, a jcstress test or a lock. It is compiled first.")
  private @Nullable String file;

  @Option(
      names = "--class",
      paramLabel = "NAME",
      description =
          "A class with a main method, a jcstress test or a lock. With a file, one of its classes.")
  private @Nullable String className;

  @Option(
      names = "--classpath",
      paramLabel = "PATH",
      description = "The folders and jars that hold it, or that it needs, as for java -cp.")
  private @Nullable String classpath;

  @Option(
      names = "--locks",
      split = ",",
      paramLabel = "NAME",
      description = "Names from 'starvefree list', or all, read-write, mutexes or semaphores.")
  private List<String> locks = new ArrayList<>();

  @Option(
      names = "--races",
      description = "Fail on every data race on a plain field or array element.")
  private boolean races;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "How many threads the lock is made for, from 2 to 4. Default: any number.")
  private @Nullable Integer threads;

  @Option(
      names = "--time-limit",
      paramLabel = "TIME",
      description = "End each search after this long. Default: 5m for each 4000 of --runs.")
  private @Nullable Duration timeLimit;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "The same seed makes the same runs. Default: 0.")
  private long seed;

  @Option(
      names = "--runs",
      paramLabel = "N",
      description = "The size of a sample, when there are too many runs to try all. Default: 4000.")
  private int runs = Simulation.DEFAULT_RUNS;

  @Option(
      names = "--html",
      paramLabel = "FILE",
      description = "Also write a page that draws the story, with a column for each thread.")
  private @Nullable Path htmlPath;

  /** What the page draws. */
  private record Page(RunInfo run, List<Finding> findings, String leftOut) {}

  private record Finding(String name, String headline, Report report, List<String> hints) {}

  /** Something to search, and whether it is a program, a test or a lock. */
  private record Subject(LockChoice choice, Form form) {}

  /** Refuses other words while parsing, so that a list which the shell split is joined again. */
  static final class SourceFile implements ITypeConverter<String> {
    @Override
    public String convert(String name) {
      if (!OwnCode.isSource(name)) {
        throw new TypeConversionException(
            "'" + name + "' is not a .java file; name a compiled class with --class");
      }
      return name;
    }
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    checkOptions();
    List<Subject> listed =
        locks.stream()
            .flatMap(name -> LockNames.expand(name).stream())
            .map(lock -> new Subject(new LockChoice(lock.name(), null), Form.LOCK))
            .distinct()
            .toList();
    OutputFile html = OutputFile.claim("--html", htmlPath);
    if (file == null && className == null) {
      return search(listed, html);
    }
    try (OwnCode code = new OwnCode(file, className, classpath, spec.commandLine().getErr())) {
      if (html != null && code.isAt(html.path())) {
        throw new UsageException("--html names the source file, which the page would replace");
      }
      List<Subject> subjects = subjectsIn(code);
      subjects.addAll(listed);
      return search(subjects, html);
    }
  }

  private void checkOptions() {
    UsageException.requireRange("--runs", runs, 1, MAX_RUNS);
    if (threads != null) {
      UsageException.requireRange("--threads", threads, 2, MAX_THREADS);
    }
    if (timeLimit != null) {
      Times.requireRange("--time-limit", timeLimit, "1ms", "24h");
    }
    if (file == null && className == null && classpath != null) {
      throw new UsageException("--classpath needs --class or a .java file, to say what to run");
    }
    if (file == null && className == null && locks.isEmpty()) {
      throw new UsageException(
          "give a .java file, a class with --class, or locks from 'starvefree list' with --locks");
    }
  }

  private List<Subject> subjectsIn(OwnCode code) throws IOException {
    List<Subject> subjects = new ArrayList<>();
    for (Class<?> type :
        code.find(form -> form != Form.NONE, "main method, jcstress test or lock")) {
      Form form = Form.of(type);
      if (form == Form.LOCK && threads == null && Form.needsThreads(type)) {
        throw new UsageException(
            type.getName()
                + " takes a number in its constructor or its lock method, so say with --threads how many threads it is made for");
      }
      subjects.add(new Subject(new LockChoice(type.getName(), code.classpath()), form));
    }
    if (threads != null
        && locks.isEmpty()
        && subjects.stream().noneMatch(subject -> subject.form == Form.LOCK)) {
      throw new UsageException(
          "--threads is for a lock, and " + subjects.get(0).choice.name() + " is not run as one");
    }
    return subjects;
  }

  private int search(List<Subject> subjects, @Nullable OutputFile html)
      throws IOException, InterruptedException {
    PrintWriter out = spec.commandLine().getOut();
    long limit = Objects.requireNonNullElse(timeLimit, Simulation.limitFor(runs)).toNanos();
    List<Finding> findings = new ArrayList<>();
    for (Subject subject : subjects) {
      Report report = new Simulation(subject.choice, seed, runs, races, threads, limit).run();
      List<String> hints = hints(subject, report);
      findings.add(new Finding(subject.choice.name(), report.headline(), report, hints));
      out.println(subject.choice.name() + ": " + report.headline());
      List<String> details = new ArrayList<>(report.details());
      details.addAll(hints);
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

  /** Warns of the two verdicts that a newcomer is likely to misread. */
  private List<String> hints(Subject subject, Report report) {
    if (subject.form == Form.PROGRAM && report.verdict() == Report.Verdict.PASS) {
      return List.of(
          "What it prints is not checked, so check its results with assert."
              + (races ? "" : " To fail on every data race, add --races."));
    }
    if (subject.form == Form.LOCK
        && subject.choice.classpath() != null
        && threads == null
        && report.verdict() == Report.Verdict.FAIL) {
      return List.of(
          "Three or four threads used the lock. If it is made for two, add --threads 2.");
    }
    return List.of();
  }
}
