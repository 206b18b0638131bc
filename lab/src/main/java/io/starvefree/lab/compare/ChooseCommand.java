package io.starvefree.lab.compare;

import io.starvefree.lab.catalogue.Idle;
import io.starvefree.lab.catalogue.LockChoice;
import io.starvefree.lab.cli.Times;
import io.starvefree.lab.cli.UsageException;
import io.starvefree.lab.compare.measure.Rounds;
import io.starvefree.lab.compare.measure.Row;
import io.starvefree.lab.compare.plan.Cell;
import io.starvefree.lab.compare.plan.Demand;
import io.starvefree.lab.compare.plan.Effort;
import io.starvefree.lab.compare.plan.Lineup;
import io.starvefree.lab.compare.plan.Percent;
import io.starvefree.lab.compare.plan.Settings;
import io.starvefree.lab.compare.plan.StandIn;
import io.starvefree.lab.compare.print.Arithmetic;
import io.starvefree.lab.compare.print.Choice;
import io.starvefree.lab.compare.print.ChoiceTable;
import io.starvefree.lab.report.RunInfo;
import io.starvefree.lab.workload.Shape;
import io.starvefree.lab.workload.Work;
import java.io.IOException;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code starvefree choose}. */
@Command(
    name = "choose",
    description = "Says which lock to take for your threads and hold time: spinning or blocking.",
    footer = {
      "",
      "A lock ties with the best if the ranges of their rounds overlap, or their medians are within"
          + " 5%%. Of those, one that lets nobody starve is preferred, if it is within 25%% of the"
          + " best. An unfair lock can have a good 99th percentile just because it starves a few"
          + " threads, so no lock is named for short waits if its longest is over 4ms and over"
          + " three times the best lock's.",
      "",
      "To end within a minute, it scales down a hold of over 1ms, sleeps in place of work that needs"
          + " more cores than there are, runs at most 256 threads, and speeds up a load of under 100"
          + " operations a second. It says what it changed. Unless --rounds or --duration is given,"
          + " it also leaves out a round that would end after the minute."
    })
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

  private static final int MOST_THREADS = 10_000;
  private static final int USUAL_ROUNDS = 3;
  private static final Duration USUAL_DURATION = Duration.ofMillis(200);

  /**
   * Unless the user sets the rounds or their length, no round is begun that would end after this.
   */
  private static final Duration TIME_ALLOWED = Duration.ofSeconds(52);

  private static final Duration WARM_UP = Duration.ofMillis(40);
  private static final Duration TIMEOUT = Duration.ofSeconds(5);

  @Spec private CommandSpec spec = CommandSpec.create();

  @Option(
      names = "--threads",
      paramLabel = "N",
      required = true,
      description = "The threads that share the lock, up to 10000.")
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
      description =
          "A thread's work between two holds, up to 1s. Default: the same as --hold, or 0 with --sleep.")
  private @Nullable String think;

  @Mixin private PaceOptions pace = new PaceOptions();

  @Option(
      names = "--write-percent",
      paramLabel = "N",
      description = "The share of operations that write. Default: 100, which compares mutexes.")
  private String writePercent = "100";

  @Option(
      names = "--rounds",
      paramLabel = "N",
      description = "More rounds make fewer wrong calls. Default: 3.")
  private @Nullable Integer rounds;

  @Option(
      names = "--duration",
      paramLabel = "TIME",
      description = "The length of one measurement. Default: 200ms.")
  private @Nullable Duration duration;

  @Override
  public Integer call() throws IOException, InterruptedException {
    UsageException.requireRange("--threads", threads, 1, MOST_THREADS);
    Settings settings = settings();
    Demand demand = new Demand(cell(settings.nanosPerRound()));
    StandIn standIn = StandIn.of(demand.cell(), demand.processors(), settings.nanosPerRound());
    PrintWriter out = spec.commandLine().getOut();
    Arithmetic.sentences(demand, standIn).forEach(out::println);
    out.println();
    out.flush();

    List<Row> rows = measure(standIn.cell(), settings);
    ChoiceTable.print(rows, RunInfo.of(spec), out);
    out.println();
    Choice.sentences(rows).forEach(out::println);
    out.println(
        "A tie means that noise could explain the gap. A lock that lets nobody starve is then"
            + " preferred, even if another's median is a little better.");
    out.flush();
    return rows.stream().anyMatch(row -> row.status().isFault()) ? ExitCode.SOFTWARE : ExitCode.OK;
  }

  private List<Row> measure(Cell cell, Settings settings) throws IOException, InterruptedException {
    List<LockChoice> locks =
        (cell.writePercent() < 100 ? WITH_READERS : MUTEXES)
            .stream().map(name -> new LockChoice(name, null)).toList();
    List<Cell> cells = List.of(cell);
    Rounds all =
        new Rounds(
            new Lineup(cells, false).assign(locks), cells, settings, spec.commandLine().getErr());
    return rounds == null && duration == null ? all.runWithin(TIME_ALLOWED) : all.run();
  }

  private Settings settings() {
    int count = Objects.requireNonNullElse(rounds, USUAL_ROUNDS);
    Duration length = Objects.requireNonNullElse(duration, USUAL_DURATION);
    UsageException.requireRange("--rounds", count, 1, 1_000);
    Times.requireRange("--duration", length, "10ms", "1h");
    return new Settings(
        count,
        length.toNanos(),
        WARM_UP.toNanos(),
        TIMEOUT.toNanos(),
        /* latency= */ pace.rate() == 0,
        pace.rate(),
        Idle.DEFAULT,
        /* virtual= */ false,
        /* busy= */ 0,
        List.of(),
        Work.nanosPerRound(),
        /* cold= */ false,
        /* requestsRunLonger= */ false);
  }

  /** A load with a rate is a service, and one without is the hot loop. */
  private Cell cell(double nanosPerRound) {
    Effort inside = Effort.parse("--hold", hold, nanosPerRound);
    String usualThink = pace.sleepNanos() > 0 ? "0" : hold;
    Effort outside =
        Effort.parse("--think", think == null ? usualThink : think, "1s", nanosPerRound);
    Shape shape = pace.rate() > 0 ? Shape.service(null, 0) : Shape.LOOP;
    return new Cell(threads, Percent.parse(writePercent), inside, outside, shape)
        .sleeping(pace.sleepNanos())
        .at(pace.rate());
  }
}
