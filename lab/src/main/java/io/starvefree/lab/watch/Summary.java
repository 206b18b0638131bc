package io.starvefree.lab.watch;

import io.starvefree.agent.Mode;
import io.starvefree.agent.report.Advice;
import io.starvefree.agent.report.Report;
import io.starvefree.lab.cli.Times;
import io.starvefree.lab.report.Spread;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The runs, set side by side.
 *
 * @param findings sentences on the run time of each choice of locks, beside the first
 * @param places where threads lost time, the most first
 * @param unclear where threads waited either for work or for a pool
 * @param idle where threads waited only for work
 * @param quiet the places of the locks that nobody waited for
 */
record Summary(
    List<Timing> timings,
    List<String> findings,
    List<Place> places,
    List<Place> unclear,
    List<Place> idle,
    List<String> quiet,
    List<String> notCovered,
    List<String> warnings,
    String differences) {

  /**
   * The run times under one choice of locks.
   *
   * @param measured false if no lock of the program's ran on that choice
   * @param start the time that the agent took to start, in all of a run's JVMs
   */
  record Timing(String locks, boolean measured, Spread nanos, Spread start, Spread jvms) {
    static Timing of(String locks, List<Watched> runs) {
      return new Timing(
          locks,
          locks.equals(Mode.JDK.label()) || rows(runs).anyMatch(row -> row.runsOn().equals(locks)),
          Spread.of(runs, Watched::clockNanos),
          Spread.of(runs, Watched::startNanos),
          Spread.of(runs, run -> run.reports().size()));
    }
  }

  boolean hasReports() {
    return !timings.isEmpty();
  }

  /** Tells whether a choice of locks went untried because the agent could not do its work. */
  static boolean swapFailed(List<Watched> runs) {
    return runs.stream()
        .anyMatch(
            run ->
                !Timing.of(run.locks(), List.of(run)).measured()
                    && run.reports().stream().anyMatch(own -> !own.untransformed().isEmpty()));
  }

  static Summary of(List<Watched> runs, Duration skip) {
    Map<String, List<Watched>> byLocks =
        runs.stream()
            .filter(run -> !run.reports().isEmpty())
            .collect(
                Collectors.groupingBy(Watched::locks, LinkedHashMap::new, Collectors.toList()));
    List<Timing> timings = new ArrayList<>();
    byLocks.forEach((locks, own) -> timings.add(Timing.of(locks, own)));
    List<Place> all = Place.rank(byLocks);
    return new Summary(
        timings,
        findings(timings, runs),
        all.stream().filter(place -> !place.worst().isIdle()).toList(),
        all.stream().filter(place -> place.worst().cause().equals(Advice.UNCLEAR)).toList(),
        all.stream().filter(place -> place.worst().cause().equals(Advice.IDLE)).toList(),
        rows(runs)
            .filter(row -> all.stream().noneMatch(place -> place.worst().isAt(row)))
            .map(Report.Row::place)
            .distinct()
            .sorted()
            .toList(),
        reports(runs).flatMap(report -> report.notCovered().stream()).distinct().toList(),
        warnings(runs, skip),
        "Our locks differ from the JDK's in a few ways, which docs/migration.md lists.");
  }

  private static Stream<Report> reports(List<Watched> runs) {
    return runs.stream().flatMap(run -> run.reports().stream());
  }

  private static Stream<Report.Row> rows(List<Watched> runs) {
    return reports(runs).flatMap(report -> report.places().stream());
  }

  private static List<String> findings(List<Timing> timings, List<Watched> runs) {
    List<String> findings = new ArrayList<>();
    for (Timing timing : timings) {
      if (!timing.measured()) {
        findings.add(
            "Nothing was measured on %s, since none of the program's locks was swapped."
                .formatted(timing.locks()));
      }
    }
    List<Timing> measured = timings.stream().filter(Timing::measured).toList();
    if (measured.size() < 2) {
      return findings;
    }
    if (runs.stream().anyMatch(Watched::stopped)) {
      findings.add("A run was stopped, so the times cannot be compared.");
    } else if (runs.stream().anyMatch(run -> run.exitStatus() != 0)) {
      findings.add("Not every run succeeded, so the times cannot be compared.");
    } else {
      measured.stream().skip(1).forEach(timing -> findings.add(compare(timing, measured.get(0))));
    }
    return findings;
  }

  private static String compare(Timing timing, Timing first) {
    Spread own = timing.nanos();
    Spread other = first.nanos();
    String times =
        "%s took %s and %s took %s"
            .formatted(
                timing.locks(),
                Times.format(own.median()),
                first.locks(),
                Times.format(other.median()));
    if (own.rounds().size() < 2 || other.rounds().size() < 2) {
      return times + ", but one round cannot tell a difference from noise.";
    }
    if (own.overlaps(other)) {
      return times + ", which is a tie, since the rounds overlap.";
    }
    boolean faster = own.max() < other.min();
    double gap = faster ? other.min() - own.max() : own.min() - other.max();
    double startsLater = timing.start().median() - first.start().median();
    if (gap <= (faster ? -startsLater : startsLater)) {
      return times + ", which is a tie, since the agent's start can account for the gap.";
    }
    return times + (faster ? ": faster" : ": slower") + " in every round.";
  }

  private static List<String> warnings(List<Watched> runs, Duration skip) {
    List<String> warnings = new ArrayList<>();
    for (Watched run : runs) {
      String name = "Round " + run.round() + " on " + run.locks();
      if (run.exitStatus() != 0) {
        warnings.add(name + " ended with status " + run.exitStatus() + ".");
      }
      if (run.reports().isEmpty()) {
        warnings.add(name + " left no report, so no more were run.");
      }
      for (Report report : run.reports()) {
        if (!report.atExit()) {
          warnings.add(name + " left no report at exit, so its last ten seconds may be missing.");
        }
        if (!skip.isZero() && report.elapsedNanos() - report.startNanos() <= skip.toNanos()) {
          warnings.add(name + " had a JVM that ended within --skip, so none of its waits count.");
        }
        for (Report.Untransformed left : report.untransformed()) {
          warnings.add(left.className() + " was left alone: " + left.reason());
        }
      }
    }
    return warnings.stream().distinct().toList();
  }
}
