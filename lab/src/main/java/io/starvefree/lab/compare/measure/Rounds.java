package io.starvefree.lab.compare.measure;

import io.starvefree.lab.catalogue.LockChoice;
import io.starvefree.lab.catalogue.LockEntry;
import io.starvefree.lab.catalogue.LockNames;
import io.starvefree.lab.child.AgentFolder;
import io.starvefree.lab.child.ChildJvm;
import io.starvefree.lab.compare.measure.Job.Pass;
import io.starvefree.lab.compare.plan.Cell;
import io.starvefree.lab.compare.plan.Settings;
import io.starvefree.lab.report.Json;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Runs the rounds. Each gives every lock a new JVM in turn, so that drift falls on all alike. In a
 * cold run it gives the lock one for each pass.
 */
public final class Rounds {
  private static final Duration JVM_START = Duration.ofSeconds(10);

  /** A job goes to its JVM as one argument, which Linux limits to 128 kB. */
  private static final int MOST_PASSES = 400;

  private record Key(String lock, Cell cell) {}

  private final Map<LockChoice, List<Cell>> plan;
  private final List<Cell> cells;
  private final Settings settings;
  private final PrintWriter progress;
  private final Map<Key, Tally> tallies = new HashMap<>();

  /** The plan gives each lock its share of the cells. */
  public Rounds(
      Map<LockChoice, List<Cell>> plan, List<Cell> cells, Settings settings, PrintWriter progress) {
    this.plan = plan;
    this.cells = cells;
    this.settings = settings;
    this.progress = progress;
  }

  /** Runs every round. */
  public List<Row> run() throws IOException, InterruptedException {
    return runWithin(ChronoUnit.FOREVER.getDuration());
  }

  /** Runs the first round, and each further one that looks like ending within the time. */
  public List<Row> runWithin(Duration time) throws IOException, InterruptedException {
    long start = System.nanoTime();
    List<LockChoice> order = new ArrayList<>(plan.keySet());
    int done = 0;
    for (int round = 1; round <= settings.rounds(); round++) {
      for (LockChoice lock : order) {
        progress.printf(
            "[%d/%d] round %d: %s ", ++done, settings.rounds() * plan.size(), round, lock.name());
        progress.flush();
        measure(lock);
        progress.println();
        progress.flush();
      }
      Collections.rotate(order, -1);
      Duration afterNext = Duration.ofNanos((System.nanoTime() - start) / round * (round + 1));
      if (round < settings.rounds() && afterNext.compareTo(time) > 0) {
        progress.println("There is no time for another round. Give --rounds to run them all.");
        progress.flush();
        break;
      }
    }
    List<Row> rows = new ArrayList<>();
    for (Cell cell : cells) {
      for (LockChoice choice : plan.keySet()) {
        if (cellsOf(choice).contains(cell)) {
          LockEntry lock = choice.entry();
          Tally fair = tallies.get(new Key(lock.kind().fairPeer(), cell));
          Tally unfair = tallies.get(new Key(lock.kind().unfairPeer(), cell));
          rows.add(tally(choice, cell).toRow(lock, cell, fair, unfair));
        }
      }
    }
    return rows;
  }

  private List<Cell> cellsOf(LockChoice lock) {
    return plan.getOrDefault(lock, List.of());
  }

  private void measure(LockChoice lock) throws IOException, InterruptedException {
    // Untimed passes go first, so that the JIT has not yet seen the code that reads the clock.
    Deque<Pass> pending = new ArrayDeque<>();
    cellsOf(lock).stream()
        .filter(cell -> cell.rate() == 0 || cell.isService())
        .forEach(cell -> pending.add(new Pass(cell, false)));
    if (settings.latency()) {
      cellsOf(lock).forEach(cell -> pending.add(new Pass(cell, true)));
    }
    while (true) {
      pending.removeIf(pass -> tally(lock, pass.cell()).isAbandoned());
      if (pending.isEmpty()) {
        return;
      }
      if (lock.name().endsWith(LockNames.WATCHED)) {
        AgentFolder agent = new AgentFolder();
        Path report = agent.newName(".json");
        try {
          runChild(lock, pending, List.of(agent.option(report)));
        } finally {
          Files.deleteIfExists(report);
        }
      } else {
        runChild(lock, pending, List.of());
      }
    }
  }

  /** Runs passes in one JVM until they are done or one goes wrong. At least one is consumed. */
  private void runChild(LockChoice lock, Deque<Pass> pending, List<String> agent)
      throws IOException, InterruptedException {
    int before = pending.size();
    Job job =
        new Job(lock, settings, pending.stream().limit(settings.cold() ? 1 : MOST_PASSES).toList());
    long longest =
        job.passes().stream()
            .mapToLong(pass -> settings.durationOf(pass.cell()))
            .max()
            .orElseThrow();
    Duration limit =
        JVM_START.plusNanos(2 * (settings.timeoutNanos() + 2 * settings.warmupNanos() + longest));
    ChildJvm child =
        new ChildJvm(Measurer.class, List.of(Json.write(job)))
            .jvmOptions(Measurer.JVM_OPTIONS)
            .jvmOptions(agent)
            .jvmOptions(settings.jvmArgs());
    if (!settings.jvmArgs().isEmpty()) {
      child.onOutput(progress::println); // The option may be one that asks the JVM to report.
    }
    ChildJvm.Outcome outcome =
        child.run(
            limit,
            message -> {
              if (!message.equals(Measurer.HEARTBEAT)) {
                record(lock, pending.remove(), Json.read(message, Measurement.class));
              }
            });
    boolean finished = outcome.ending() == ChildJvm.Ending.FINISHED;
    if (!pending.isEmpty() && (!finished || pending.size() == before)) {
      Status status = outcome.ending() == ChildJvm.Ending.TIMED_OUT ? Status.HUNG : Status.FAILED;
      String cause = finished ? "the JVM exited early" : outcome.cause();
      record(lock, pending.remove(), Measurement.unfinished(status, cause));
    }
  }

  private void record(LockChoice lock, Pass pass, Measurement result) {
    tally(lock, pass.cell()).add(result, !pass.timed() || pass.cell().rate() > 0);
    progress.print(result.status() == Status.OK ? '.' : '!');
    progress.flush();
  }

  private Tally tally(LockChoice lock, Cell cell) {
    return tallies.computeIfAbsent(new Key(lock.name(), cell), key -> new Tally());
  }
}
