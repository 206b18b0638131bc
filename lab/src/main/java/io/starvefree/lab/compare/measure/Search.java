package io.starvefree.lab.compare.measure;

import io.starvefree.lab.compare.measure.Measurement.Counts;
import io.starvefree.lab.compare.plan.Cell;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;

/**
 * One search for the highest rate at which a service keeps up, and keeps its 99th percentile under
 * a limit.
 *
 * <p>It tries every fifth of the most that arithmetic allows, and then halves the gap above the
 * highest rate that passed. Bisection alone would be misled for good by one stall at a low rate,
 * and would give the locks no rates in common to draw. The highest go first, so that the code for
 * contention is compiled before a rate that matters. The failure that ends the search must be seen
 * twice.
 *
 * @param highestRate zero if no rate passed
 * @param steps the rates that were tried, from the lowest
 */
public record Search(long highestRate, List<Step> steps) {
  private static final int RUNGS = 5;
  private static final double PRECISION = 1.02;

  /** If no rung passes, the rate is quartered, as long as it stays above this. */
  private static final long LOWEST_RATE = 250;

  /** What a service did at one rate. The times are nanoseconds, and zero if nothing fell due. */
  public record Step(long rate, double achieved, double p50, double p99, boolean passed) {}

  /** Measures a service at a fixed rate. */
  interface Probe {
    Measurement measure(Cell cell) throws InterruptedException;
  }

  /** Searches, unless a trial goes wrong, in which case it gives that trial's result. */
  static Measurement run(Cell cell, double ceiling, Probe probe) throws InterruptedException {
    NavigableMap<Long, Step> steps = new TreeMap<>();
    Map<Long, Measurement> results = new HashMap<>();
    Set<Long> repeated = new HashSet<>();
    long highest = 0;
    for (long rate = rung(ceiling, RUNGS);
        rate > 0;
        rate = next(steps, repeated, highest, ceiling)) {
      Measurement result = probe.measure(cell.at(rate));
      Counts counts = result.counts();
      if (counts == null) {
        return result;
      }
      Waits waits = result.waits();
      boolean passed =
          waits != null
              && waits.p99() <= (double) cell.limitNanos()
              && Shortfall.keptUp(cell.at(rate), counts, waits);
      highest = passed ? Math.max(highest, rate) : highest;
      results.put(rate, result);
      steps.put(
          rate,
          new Step(
              rate,
              counts.opsPerSecond(),
              waits == null ? 0 : waits.p50(),
              waits == null ? 0 : waits.p99(),
              passed));
    }
    Measurement best = Objects.requireNonNull(results.get(Math.max(highest, steps.firstKey())));
    return new Measurement(
        best.status(),
        best.note(),
        best.counts(),
        best.waits(),
        null,
        new Search(highest, List.copyOf(steps.values())));
  }

  /** Gives the next rate to try, or zero at the end. */
  private static long next(
      NavigableMap<Long, Step> steps, Set<Long> repeated, long highest, double ceiling) {
    for (int rung = RUNGS; rung > 0; rung--) {
      if (!steps.containsKey(rung(ceiling, rung))) {
        return rung(ceiling, rung);
      }
    }
    if (highest == 0) {
      long lower = steps.firstKey() / 4;
      return lower >= LOWEST_RATE ? lower : 0;
    }
    Long failed = steps.higherKey(highest);
    if (failed == null) {
      return 0;
    }
    if (failed > Math.max(highest + 1.0, PRECISION * (double) highest)) {
      return (highest + failed) / 2;
    }
    return repeated.add(failed) ? failed : 0;
  }

  private static long rung(double ceiling, int rung) {
    return Math.max(1, Math.round(ceiling * rung / RUNGS));
  }
}
