package io.starvefree.lab.watch;

import io.starvefree.agent.Mode;
import io.starvefree.agent.Options;
import io.starvefree.lab.cli.OutputFile;
import io.starvefree.lab.cli.UsageException;
import io.starvefree.lab.report.HtmlPage;
import io.starvefree.lab.report.Json;
import io.starvefree.lab.report.RunInfo;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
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
    description = "Finds the starving lock in an unchanged program, and tries ours in its place.",
    customSynopsis = "starvefree watch [OPTIONS] -- java -jar app.jar",
    modelTransformer = WatchCommand.StopAtTheProgram.class)
public final class WatchCommand implements Callable<Integer> {
  private static final int MAX_ROUNDS = 100;
  private static final int ROUNDS_OF_A_COMPARISON = 3;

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
    List<Mode> modes = locks.isEmpty() ? List.of(Mode.JDK) : read("--locks", locks, Mode::parse);
    List<String> places = read("--only", only, Options::place);
    int times = rounds != null ? rounds : modes.size() > 1 ? ROUNDS_OF_A_COMPARISON : 1;
    UsageException.requireRange("--rounds", times, 1, MAX_ROUNDS);
    OutputFile output = OutputFile.claim("--output", outputPath);
    OutputFile html = OutputFile.claim("--html", htmlPath);
    OutputFile.requireApart(output, html);
    RunInfo info = RunInfo.of(spec);
    PrintWriter err = spec.commandLine().getErr();
    try (Program program = new Program(command, places, !locks.isEmpty(), modes.size() * times)) {
      List<Watched> runs = runAll(program, modes, times, err);
      Summary summary = Summary.of(runs);
      if (summary.hasReports()) {
        new SummaryText(summary, err).print();
        if (output != null) {
          output.write(Json.writeIndented(new Stored(1, info, runs)) + "\n");
        }
        if (html != null) {
          html.write(HtmlPage.render("watch", new Page(info, summary)));
        }
      } else {
        err.println("starvefree: no report, since the command started no JVM that ran the agent");
        err.flush();
      }
      return runs.stream()
          .mapToInt(Watched::exitStatus)
          .filter(status -> status != 0)
          .findFirst()
          .orElse(summary.hasReports() ? ExitCode.OK : ExitCode.SOFTWARE);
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
  private static List<Watched> runAll(Program program, List<Mode> modes, int times, PrintWriter err)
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
        Watched run = program.run(mode, round);
        runs.add(run);
        if (program.isStopped() || run.reports().isEmpty()) {
          return runs;
        }
      }
      Collections.rotate(order, -1);
    }
    return runs;
  }
}
