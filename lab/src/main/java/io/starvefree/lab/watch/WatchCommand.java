package io.starvefree.lab.watch;

import io.starvefree.agent.Mode;
import io.starvefree.agent.Options;
import io.starvefree.lab.cli.OutputFile;
import io.starvefree.lab.cli.Times;
import io.starvefree.lab.cli.UsageException;
import io.starvefree.lab.report.HtmlPage;
import io.starvefree.lab.report.Json;
import io.starvefree.lab.report.RunInfo;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code starvefree watch}. Standard output is the program's, so ours goes to standard error. */
@Command(
    name = "watch",
    description =
        "Shows where an unchanged program's threads lose time, and tries our locks in it.",
    customSynopsis = "starvefree watch [OPTIONS] -- java -jar app.jar",
    modelTransformer = WatchCommand.StopAtTheProgram.class)
public final class WatchCommand implements Callable<Integer> {
  private static final int MAX_ROUNDS = 100;
  private static final int ROUNDS_OF_A_COMPARISON = 3;

  /** What the JVM puts in place of an argument's bytes that it cannot decode. */
  private static final int UNDECODED = 0xfffd;

  @Spec private CommandSpec spec = CommandSpec.create();

  @Option(
      names = "--locks",
      split = ",",
      paramLabel = "NAME",
      description =
          "Run the program on each of these in turn: jdk, jdk-fair, starvefree, throughput or fifo."
              + " Default: jdk, which leaves its locks as they are.")
  private List<String> locks = new ArrayList<>();

  @Option(
      names = "--only",
      split = ",",
      paramLabel = "PLACE",
      description =
          "Swap, or without --locks watch, only in these packages, classes or lines, as in"
              + " com.example or Cache.java:12.")
  private List<String> only = new ArrayList<>();

  @Option(
      names = "--rounds",
      paramLabel = "N",
      description = "How often to run it on each. Default: 3 with several --locks, or else 1.")
  private @Nullable Integer rounds;

  @Option(
      names = "--skip",
      paramLabel = "TIME",
      description = "Leave out the waits of each JVM's start, as in 20s. Default: 0.")
  private Duration skip = Duration.ZERO;

  @Option(names = "--output", paramLabel = "FILE", description = "Also write every report as JSON.")
  private @Nullable Path outputPath;

  @Option(
      names = "--html",
      paramLabel = "FILE",
      description = "Also write one page of charts, which works offline.")
  private @Nullable Path htmlPath;

  @Parameters(paramLabel = "COMMAND", description = "The program's command, after --.")
  private List<String> command = new ArrayList<>();

  /** What follows the program's name is the program's, even if the user left out the dashes. */
  static final class StopAtTheProgram implements picocli.CommandLine.IModelTransformer {
    @Override
    public CommandSpec transform(CommandSpec spec) {
      spec.parser().stopAtPositional(true);
      return spec;
    }
  }

  /** What {@code --output} stores. */
  private record Stored(int formatVersion, RunInfo run, List<Watched> runs) {}

  private record Page(RunInfo run, Summary summary) {}

  @Override
  public Integer call() throws IOException, InterruptedException {
    if (command.isEmpty()) {
      throw new UsageException("give the program's command, as in: watch -- java -jar app.jar");
    }
    for (String word : command) {
      if (word.indexOf(UNDECODED) >= 0) {
        throw new UsageException(
            "cannot pass on '" + word + "', which is no text in this locale; try LC_ALL=C.UTF-8");
      }
    }
    List<Mode> modes = locks.isEmpty() ? List.of(Mode.JDK) : read("--locks", locks, Mode::parse);
    List<String> places = read("--only", only, Options::place);
    String options =
        (places.isEmpty() ? "" : ",only=" + String.join("+", places))
            + (skip.isZero() ? "" : ",skip=" + Times.argument(skip.toNanos()));
    int times = rounds != null ? rounds : modes.size() > 1 ? ROUNDS_OF_A_COMPARISON : 1;
    UsageException.requireRange("--rounds", times, 1, MAX_ROUNDS);
    OutputFile output = OutputFile.claim("--output", outputPath);
    OutputFile html = OutputFile.claim("--html", htmlPath);
    OutputFile.requireApart(output, html);
    RunInfo info = RunInfo.of(spec);
    PrintWriter err = spec.commandLine().getErr();
    try (Program program = new Program(command, modes.size() * times, err)) {
      List<Watched> runs = runAll(program, modes, times, options, err);
      Summary summary = Summary.of(runs, skip);
      if (summary.hasReports()) {
        new SummaryText(summary, err).print();
        if (output != null) {
          output.write(Json.writeIndented(new Stored(1, info, runs)) + "\n");
        }
        if (html != null) {
          html.write(HtmlPage.render("watch", new Page(info, summary)));
        }
      } else {
        err.println("starvefree: no report, since no JVM ran the agent before the command ended");
        err.flush();
      }
      String inputFailure = program.inputFailure();
      if (inputFailure != null) {
        throw new IOException(inputFailure);
      }
      boolean askedForAResult = !locks.isEmpty() || output != null || html != null;
      boolean failed = summary.hasReports() ? Summary.swapFailed(runs) : askedForAResult;
      return runs.stream()
          .mapToInt(Watched::exitStatus)
          .filter(status -> status != 0)
          .findFirst()
          .orElse(failed ? ExitCode.SOFTWARE : ExitCode.OK);
    }
  }

  private static <T> List<T> read(String option, List<String> values, Function<String, T> reader) {
    try {
      return values.stream().map(reader).distinct().toList();
    } catch (IllegalArgumentException bad) {
      throw new UsageException(option + ": " + bad.getMessage());
    }
  }

  /** Each round starts with another lock, so that drift falls on all alike. */
  private List<Watched> runAll(
      Program program, List<Mode> modes, int times, String options, PrintWriter err)
      throws IOException, InterruptedException {
    List<Watched> runs = new ArrayList<>();
    List<Mode> order = new ArrayList<>(modes);
    int total = modes.size() * times;
    for (int round = 1; round <= times; round++) {
      for (Mode mode : order) {
        if (total > 1) {
          err.printf("[%d/%d] round %d: %s%n", runs.size() + 1, total, round, mode.label());
          err.flush();
        }
        String swap = locks.isEmpty() ? "" : ",locks=" + mode.label();
        Watched run = program.run(mode.label(), round, swap + options);
        if (run == null) {
          return runs;
        }
        runs.add(run);
        if (program.isStopped() || program.inputFailure() != null || run.reports().isEmpty()) {
          return runs;
        }
      }
      Collections.rotate(order, -1);
    }
    return runs;
  }
}
