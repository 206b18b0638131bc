package io.starvefree.lab.compare;

import io.starvefree.lab.catalogue.Catalogue;
import io.starvefree.lab.catalogue.ClassNames;
import io.starvefree.lab.catalogue.Idle;
import io.starvefree.lab.catalogue.LockChoice;
import io.starvefree.lab.cli.TextTable;
import io.starvefree.lab.cli.Times;
import io.starvefree.lab.cli.UsageException;
import io.starvefree.lab.report.RunInfo;
import io.starvefree.lab.report.Spread;
import io.starvefree.lab.workload.Shape;
import io.starvefree.lab.workload.Work;
import io.starvefree.lab.workload.Workload;
import java.io.IOException;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code starvefree choose}. */
@Command(
    name = "choose",
    description = "Says which lock to take for your threads and hold time: spinning or blocking.")
public final class ChooseCommand implements Callable<Integer> {
  // In the order in which they are preferred in a tie: those that promise a bound come first.
  private static final List<String> MUTEXES =
      List.of(
          "starvefree-mutex",
          "starvefree-mutex-throughput",
          "starvefree-mutex-fifo",
          "ticket",
          "jdk-mutex-fair",
          "jdk-mutex-unfair",
          "synchronized",
          "backoff");
  private static final List<String> WITH_READERS =
      List.of(
          "starvefree",
          "starvefree-throughput",
          "starvefree-mutex",
          "phase-fair",
          "jdk-fair",
          "jdk-unfair",
          "stamped",
          "synchronized");

  // These keep a run under a minute. Each measurement ends with a last turn for every thread.
  private static final int MOST_THREADS = 128;
  private static final Duration LONGEST_TURN = Duration.ofMillis(10);
  private static final Duration WARM_UP = Duration.ofMillis(40);
  private static final Duration TIMEOUT = Duration.ofSeconds(5);

  @Spec private CommandSpec spec = CommandSpec.create();

  @Option(
      names = "--threads",
      paramLabel = "N",
      required = true,
      description = "The threads that share the lock.")
  private int threads;

  @Option(
      names = "--hold",
      paramLabel = "WORK",
      required = true,
      description = "The time inside the lock, as in 5us.")
  private String hold = "";

  @Option(
      names = "--think",
      paramLabel = "WORK",
      description = "A thread's time between two holds. Default: the same as --hold.")
  private @Nullable String think;

  @Option(
      names = "--write-percent",
      paramLabel = "N",
      description = "The share of operations that write. Default: 100, which compares mutexes.")
  private String writePercent = "100";

  @Option(
      names = "--rounds",
      paramLabel = "N",
      description = "More rounds make fewer wrong calls. Default: 3.")
  private int rounds = 3;

  @Option(
      names = "--duration",
      paramLabel = "TIME",
      description = "The length of one measurement. Default: 200ms.")
  private Duration duration = Duration.ofMillis(200);

  @Override
  public Integer call() throws IOException, InterruptedException {
    UsageException.requireRange("--threads", threads, 1, MOST_THREADS);
    UsageException.requireRange("--rounds", rounds, 1, 1_000);
    Times.requireRange("--duration", duration, "10ms", "1h");
    Settings settings = settings();
    Cell cell = cell(settings.nanosPerRound());
    List<LockChoice> locks =
        (cell.writePercent() < 100 ? WITH_READERS : MUTEXES)
            .stream().map(name -> new LockChoice(name, null)).toList();
    List<Cell> cells = List.of(cell);
    List<Row> rows =
        new Rounds(
                new Lineup(cells, false).assign(locks),
                cells,
                settings,
                spec.commandLine().getErr())
            .run();

    PrintWriter out = spec.commandLine().getOut();
    out.println(RunInfo.of(spec).machine());
    out.println(
        cell.describe() + ". Medians of " + Cell.plural(rounds, "round") + ", with their range.");
    out.println();
    print(rows, out);
    out.println();
    Choice.sentences(rows).forEach(out::println);
    out.flush();
    return rows.stream().anyMatch(row -> row.status().isFault()) ? ExitCode.SOFTWARE : ExitCode.OK;
  }

  private Settings settings() {
    return new Settings(
        rounds,
        duration.toNanos(),
        WARM_UP.toNanos(),
        TIMEOUT.toNanos(),
        /* latency= */ true,
        /* rate= */ 0,
        Idle.DEFAULT,
        /* virtual= */ false,
        /* busy= */ 0,
        List.of(),
        Work.nanosPerRound(),
        /* cold= */ false,
        /* requestsRunLonger= */ false);
  }

  private Cell cell(double nanosPerRound) {
    Effort inside = Effort.parse("--hold", hold, nanosPerRound);
    Effort outside = think == null ? inside : Effort.parse("--think", think, nanosPerRound);
    long turn = threads * (inside.nanos() + outside.nanos());
    if (turn > LONGEST_TURN.toNanos()) {
      throw new UsageException(
          "one operation by each thread is "
              + Times.format((double) turn)
              + " of work, and choose takes up to "
              + Times.format(LONGEST_TURN)
              + "; use compare with a longer --duration");
    }
    return new Cell(
        threads, Percent.parse(writePercent), inside, outside, Shape.striped(Workload.LOOP, 1));
  }

  private static void print(List<Row> rows, PrintWriter out) {
    TextTable table =
        new TextTable(
            "class", "waiter", ">ops/s", ">wait p99", ">longest wait", ">CPU/op", "promise");
    for (Row row : rows) {
      List<String> cells = new ArrayList<>(List.of(ClassNames.of(row.lock()), row.waiting()));
      if (row.figures() == null) {
        cells.add(row.note());
      } else {
        for (Goal goal : Goal.values()) {
          Spread figure = goal.figureOf(row);
          cells.add(figure == null ? "-" : figure.describe(goal::format));
        }
        cells.add(row.promise());
      }
      table.add(cells.toArray(String[]::new));
    }
    table.print(out);
    out.println(Catalogue.PROMISE_NOTE);
  }
}
