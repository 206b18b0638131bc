package io.starvefree.lab.compare;

import io.starvefree.lab.catalogue.Waiting;
import io.starvefree.lab.cli.Times;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.BiPredicate;

/** Finds the hold time at which the best blocking lock overtakes the best spinning one. */
final class HoldSweep {
  /** At long holds every lock runs at the speed of its holder, so a near miss counts as level. */
  private static final double LEVEL = 0.95;

  private HoldSweep() {}

  /** Gives a sentence for each combination of threads, writes and think time. */
  static List<String> findings(List<Row> rows) {
    boolean oneMix =
        rows.stream()
                .map(row -> List.of(row.cell().writePercent(), row.cell().think()))
                .distinct()
                .count()
            == 1;
    Map<String, NavigableMap<Long, Contest>> sweeps = new LinkedHashMap<>();
    for (Row row : rows) {
      Cell cell = row.cell();
      String mix = ", " + Percent.format(cell.writePercent()) + "% writes and think " + cell.think().describe();
      sweeps
          .computeIfAbsent(cell.describeThreads() + (oneMix ? "" : mix), load -> new TreeMap<>())
          .computeIfAbsent(cell.hold().nanos(), hold -> new Contest(new Best(), new Best()))
          .add(row);
    }
    List<String> findings = new ArrayList<>();
    sweeps.forEach((load, sweep) -> findings.add("With " + load + ", " + verdict(sweep) + "."));
    return findings;
  }

  private static String verdict(NavigableMap<Long, Contest> sweep) {
    sweep.values().removeIf(contest -> contest.blocking.speed == 0 || contest.spinning.speed == 0);
    if (sweep.isEmpty()) {
      return "no hold time has figures for both a spinning and a blocking lock";
    }
    return "blocking matches or beats spinning in speed (within 5%) "
        + crossover(sweep, (blocking, spinning) -> blocking.speed >= LEVEL * spinning.speed)
        + ", and costs less CPU per operation "
        + crossover(sweep, (blocking, spinning) -> blocking.cpu < spinning.cpu);
  }

  /** Names the shortest hold from which blocking wins at every longer one too. */
  private static String crossover(NavigableMap<Long, Contest> sweep, BiPredicate<Best, Best> wins) {
    List<Long> won = new ArrayList<>();
    Long lastLoss = null;
    for (Map.Entry<Long, Contest> point : sweep.entrySet()) {
      if (wins.test(point.getValue().blocking, point.getValue().spinning)) {
        won.add(point.getKey());
      } else {
        lastLoss = point.getKey();
      }
    }
    String longest = time(sweep.lastKey());
    if (lastLoss == null) {
      return "at every hold from " + time(sweep.firstKey()) + " to " + longest;
    } else if (won.isEmpty()) {
      return "at no hold up to " + longest;
    }
    Long from = sweep.higherKey(lastLoss);
    return from == null
        ? "only at " + String.join(" and ", won.stream().map(HoldSweep::time).toList())
        : "from a hold of " + time(from) + " up";
  }

  private static String time(long nanos) {
    return Times.format((double) nanos);
  }

  private record Contest(Best blocking, Best spinning) {
    void add(Row row) {
      Row.Figures figures = row.figures();
      if (figures != null && row.waiting().equals(Waiting.PARKS.label())) {
        blocking.add(figures);
      } else if (figures != null && row.waiting().equals(Waiting.SPINS.label())) {
        spinning.add(figures);
      }
    }
  }

  private static final class Best {
    double speed;
    double cpu = Double.POSITIVE_INFINITY;

    void add(Row.Figures figures) {
      speed = Math.max(speed, figures.opsPerSecond().median());
      cpu = Math.min(cpu, figures.cpuNanosPerOp());
    }
  }
}
