package io.starvefree.lab.compare.plan;

import io.starvefree.lab.catalogue.Idle;
import io.starvefree.lab.catalogue.Kind;
import io.starvefree.lab.catalogue.LockChoice;
import io.starvefree.lab.child.Child;
import io.starvefree.lab.child.ChildJvm;
import io.starvefree.lab.cli.UsageException;
import io.starvefree.lab.report.Json;
import io.starvefree.lab.workload.Subject;
import io.starvefree.lab.workload.Workload;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Decides which of a run's loads each lock takes. */
public final class Lineup {
  private static final Duration PROBE_LIMIT = Duration.ofSeconds(20);

  private final List<Cell> cells;
  private final List<Workload> workloads;

  /** In a set of loads, each is run by its usual kind of primitive only. */
  private final boolean set;

  public Lineup(List<Cell> cells, boolean set) {
    this.cells = cells;
    this.workloads = cells.stream().map(cell -> cell.shape().workload()).distinct().toList();
    this.set = set;
  }

  /** Tells whether a program would take this kind of primitive for any of the loads. */
  public boolean isUsual(Kind kind) {
    return cells.stream().anyMatch(cell -> cell.shape().kind() == kind);
  }

  /** Tells whether a lock of the catalogue takes any load. */
  public boolean admits(LockChoice lock) {
    return !cellsFor(lock.entry().kind(), needsConditions() && hasConditions(lock)).isEmpty();
  }

  /** Gives each lock its loads, and refuses a lock that can take none. */
  public Map<LockChoice, List<Cell>> assign(List<LockChoice> locks)
      throws IOException, InterruptedException {
    Map<LockChoice, List<Cell>> plan = new LinkedHashMap<>();
    for (LockChoice lock : locks) {
      Kind kind = lock.entry().kind();
      boolean conditions =
          needsConditions() && (lock.classpath() == null ? hasConditions(lock) : probe(lock));
      List<Cell> own = cellsFor(kind, conditions);
      if (own.isEmpty()) {
        String reason =
            cellsFor(kind, true).isEmpty()
                ? "it is of the kind " + kind.label() + ", not " + wantedKinds()
                : "it has no conditions";
        String loads = workloads.stream().map(Workload::label).collect(Collectors.joining(" or "));
        throw new UsageException(lock.name() + " cannot run the " + loads + " load: " + reason);
      }
      plan.put(lock, own);
    }
    return plan;
  }

  private List<Cell> cellsFor(Kind kind, boolean conditions) {
    return cells.stream()
        .filter(cell -> kindsFor(cell).contains(kind))
        .filter(cell -> conditions || !cell.shape().needsConditions())
        .toList();
  }

  private List<Kind> kindsFor(Cell cell) {
    Workload workload = cell.shape().workload();
    if (workload == Workload.LOOP || (cell.isService() && cell.shape().primitive() == null)) {
      return List.of(Kind.values());
    }
    return set || workload == Workload.POOL || workload == Workload.REQUEST || cell.isService()
        ? List.of(cell.shape().kind())
        : List.of(Kind.READ_WRITE, Kind.MUTEX);
  }

  private String wantedKinds() {
    return cells.stream()
        .flatMap(cell -> kindsFor(cell).stream())
        .distinct()
        .map(Kind::label)
        .collect(Collectors.joining(" or "));
  }

  private boolean needsConditions() {
    return cells.stream().anyMatch(cell -> cell.shape().needsConditions());
  }

  private static boolean hasConditions(LockChoice lock) {
    try {
      Subject.of(lock.entry(), Idle.DEFAULT).newCondition();
      return true;
    } catch (UnsupportedOperationException none) {
      return false;
    }
  }

  /** Asks a child JVM, because a user's code does not run in this one. */
  private static boolean probe(LockChoice lock) throws IOException, InterruptedException {
    List<String> answers = new ArrayList<>();
    ChildJvm.Outcome outcome =
        new ChildJvm(Probe.class, List.of(Json.write(lock))).run(PROBE_LIMIT, answers::add);
    if (outcome.ending() != ChildJvm.Ending.FINISHED) {
      throw new UsageException(
          "cannot make a condition of " + lock.name() + ": " + outcome.cause());
    }
    return answers.contains("true");
  }

  /** The child that asks a user's lock for a condition. */
  static final class Probe {
    private Probe() {}

    public static void main(String[] args) {
      Child.send(String.valueOf(hasConditions(Json.read(args[0], LockChoice.class))));
    }
  }
}
