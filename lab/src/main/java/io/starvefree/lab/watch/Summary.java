package io.starvefree.lab.watch;

import io.starvefree.agent.report.Advice;
import io.starvefree.agent.report.Report;
import io.starvefree.lab.cli.Times;
import io.starvefree.lab.report.Spread;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The runs, set side by side.
 *
 * @param findings a sentence on the run time of each choice of locks, beside the first
 * @param places the worst first, as judged under the first choice of locks that had them
 */
record Summary(
    List<Timing> timings,
    List<String> findings,
    List<Place> places,
    List<String> notCovered,
    List<String> warnings,
    String differences) {

  /** The run times under one choice of locks. */
  record Timing(String locks, Spread nanos) {}

  /** One place, with its worst row under the first choice of locks. */
  record Place(Report.Row worst, List<Figures> figures) {}

  /** One place under one choice of locks, over the rounds. */
  record Figures(
      String locks,
      Spread acquisitions,
      Spread waits,
      Spread median,
      Spread p99,
      Spread longest,
      @Nullable Spread hold,
      Spread overtakes) {

    static Figures of(String locks, List<Report.Row> rounds) {
      List<Long> holds =
          rounds.stream().map(Report.Row::medianHoldNanos).filter(Objects::nonNull).toList();
      return new Figures(
          locks,
          Spread.of(rounds, Report.Row::acquisitions),
          Spread.of(rounds, row -> row.waits().count()),
          Spread.of(rounds, row -> row.waits().medianNanos()),
          Spread.of(rounds, row -> row.waits().p99Nanos()),
          Spread.of(rounds, row -> row.waits().longestNanos()),
          holds.isEmpty() ? null : Spread.of(holds, Long::doubleValue),
          Spread.of(rounds, row -> row.waits().mostOvertakes()));
    }
  }

  private record Key(String place, String kind, @Nullable String queue, boolean fair) {}

  boolean hasReports() {
    return !timings.isEmpty();
  }

  static Summary of(List<Watched> runs) {
    Map<String, List<Watched>> byLocks =
        runs.stream()
            .filter(run -> !run.reports().isEmpty())
            .collect(
                Collectors.groupingBy(Watched::locks, LinkedHashMap::new, Collectors.toList()));
    List<Timing> timings = new ArrayList<>();
    byLocks.forEach(
        (locks, own) -> timings.add(new Timing(locks, Spread.of(own, Watched::runNanos))));
    List<Report> reports = runs.stream().flatMap(run -> run.reports().stream()).toList();
    return new Summary(
        timings,
        findings(timings, runs),
        places(byLocks),
        reports.stream().flatMap(report -> report.notCovered().stream()).distinct().toList(),
        warnings(runs),
        "Our locks differ from the JDK's in a few ways, which docs/migration.md lists.");
  }

  private static List<String> findings(List<Timing> timings, List<Watched> runs) {
    if (runs.stream().map(Watched::exitStatus).distinct().count() > 1) {
      return List.of("The runs ended with different statuses, so their times cannot be compared.");
    }
    return timings.stream().skip(1).map(timing -> compare(timing, timings.get(0))).toList();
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
    return times + (own.max() < other.min() ? ": faster" : ": slower") + " in every round.";
  }

  private static List<Place> places(Map<String, List<Watched>> byLocks) {
    Map<Key, Map<String, List<Report.Row>>> rows = new LinkedHashMap<>();
    for (Watched run : byLocks.values().stream().flatMap(Collection::stream).toList()) {
      worstRows(run)
          .forEach(
              (key, row) ->
                  rows.computeIfAbsent(key, absent -> new LinkedHashMap<>())
                      .computeIfAbsent(run.locks(), absent -> new ArrayList<>())
                      .add(row));
    }
    List<Place> places = new ArrayList<>();
    for (Map<String, List<Report.Row>> place : rows.values()) {
      List<Figures> figures = new ArrayList<>();
      place.forEach((locks, rounds) -> figures.add(Figures.of(locks, rounds)));
      List<Report.Row> first = place.values().iterator().next();
      places.add(new Place(first.stream().min(Advice.WORST_FIRST).orElseThrow(), figures));
    }
    places.sort(Comparator.comparing(Place::worst, Advice.WORST_FIRST));
    return places;
  }

  /** Where several JVMs of a run have the same place, the one that fared worst stands for it. */
  private static Map<Key, Report.Row> worstRows(Watched run) {
    Map<Key, Report.Row> worst = new LinkedHashMap<>();
    run.reports().stream()
        .flatMap(report -> report.places().stream())
        .sorted(Advice.WORST_FIRST)
        .forEach(
            row ->
                worst.putIfAbsent(new Key(row.place(), row.kind(), row.queue(), row.fair()), row));
    return worst;
  }

  private static List<String> warnings(List<Watched> runs) {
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
        for (Report.Untransformed left : report.untransformed()) {
          warnings.add(left.className() + " was left alone: " + left.reason());
        }
      }
    }
    return warnings.stream().distinct().toList();
  }
}
