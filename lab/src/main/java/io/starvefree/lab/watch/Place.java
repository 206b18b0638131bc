package io.starvefree.lab.watch;

import io.starvefree.agent.report.Advice;
import io.starvefree.agent.report.Report;
import io.starvefree.agent.report.Report.Loss;
import io.starvefree.agent.report.Report.Row;
import io.starvefree.lab.report.Spread;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One place where threads waited, over all the runs. The JVMs of a run are added up, and the rounds
 * give a median and a range.
 *
 * @param locks the first choice of locks under which much time was lost here, or else any at all
 * @param lost the time lost under that choice
 * @param worst the greatest loss of one JVM under that choice, which gives the cause and the advice
 * @param fault whether a fault was named under any choice
 * @param evidence the threads and stacks that show the cause
 */
record Place(
    String locks,
    Spread lost,
    Loss worst,
    boolean fault,
    List<Evidence> evidence,
    List<Figures> figures) {

  /**
   * The place under one choice of locks.
   *
   * @param cause null if nobody waited
   * @param counts null unless the agent counted each wait
   */
  record Figures(String locks, Spread lost, @Nullable String cause, @Nullable Counts counts) {}

  /** A lock's exact figures. A percentile cannot be added up, so it is the highest of any JVM. */
  record Counts(
      Spread acquisitions,
      Spread waits,
      Spread median,
      Spread p99,
      Spread longest,
      @Nullable Spread hold,
      Spread overtakes) {

    static Counts of(List<List<Row>> rounds) {
      boolean timed = rounds.stream().allMatch(rows -> rows.stream().anyMatch(Counts::hasHold));
      return new Counts(
          sum(rounds, Row::acquisitions),
          sum(rounds, row -> row.waits().count()),
          most(rounds, row -> row.waits().medianNanos()),
          most(rounds, row -> row.waits().p99Nanos()),
          most(rounds, row -> row.waits().longestNanos()),
          timed ? most(rounds, row -> Objects.requireNonNullElse(row.medianHoldNanos(), 0L)) : null,
          most(rounds, row -> row.waits().mostOvertakes()));
    }

    private static boolean hasHold(Row row) {
      return row.medianHoldNanos() != null;
    }

    private static Spread sum(List<List<Row>> rounds, ToLongFunction<Row> figure) {
      return Spread.of(rounds, rows -> (double) rows.stream().mapToLong(figure).sum());
    }

    private static Spread most(List<List<Row>> rounds, ToLongFunction<Row> figure) {
      return Spread.of(rounds, rows -> (double) rows.stream().mapToLong(figure).max().orElse(0));
    }
  }

  /** One JVM's loss, and where it comes from. */
  private record Seen(Watched run, Report report, Loss loss) {}

  /**
   * Idleness is part of the key, so that one JVM's idle time never swells another's loss. A sampled
   * loss is known by its line alone, since a swap changes the class of its lock.
   */
  private record Key(
      String place, boolean idle, @Nullable String kind, @Nullable String queue, boolean fair) {
    static Key of(Loss loss) {
      return loss.sampled()
          ? new Key(loss.place(), loss.isIdle(), null, null, false)
          : new Key(loss.place(), loss.isIdle(), loss.kind(), loss.queue(), loss.fair());
    }
  }

  /** Tells whether little was lost under every choice of locks. */
  boolean isMinor() {
    return isMinor(worst);
  }

  private static boolean isMinor(Loss loss) {
    return loss.cause().equals(Advice.MINOR);
  }

  /** Lists the places, with the one that lost the most time first. */
  static List<Place> rank(Map<String, List<Watched>> byLocks) {
    Map<Key, List<Seen>> losses = new LinkedHashMap<>();
    for (Watched run : byLocks.values().stream().flatMap(List::stream).toList()) {
      for (Report report : run.reports()) {
        for (Loss loss : Objects.requireNonNullElse(report.losses(), List.<Loss>of())) {
          losses
              .computeIfAbsent(Key.of(loss), absent -> new ArrayList<>())
              .add(new Seen(run, report, loss));
        }
      }
    }
    return losses.values().stream()
        .map(seen -> of(seen, byLocks))
        .sorted(
            Comparator.comparingDouble((Place place) -> -place.lost().median())
                .thenComparing(Place::worst, Loss.WORST_FIRST))
        .toList();
  }

  private static Place of(List<Seen> seen, Map<String, List<Watched>> byLocks) {
    Seen telling =
        seen.stream().filter(each -> !isMinor(each.loss())).findFirst().orElse(seen.get(0));
    String first = telling.run().locks();
    Seen worst = Objects.requireNonNull(worst(seen, first));
    List<Figures> figures = new ArrayList<>();
    byLocks.forEach((locks, runs) -> figures.add(figures(seen, locks, runs)));
    return new Place(
        first,
        figures.stream().filter(own -> own.locks().equals(first)).findAny().orElseThrow().lost(),
        worst.loss(),
        seen.stream().anyMatch(each -> each.loss().isFault()),
        Evidence.of(
            worst.loss(),
            worst.report().rowOf(worst.loss()),
            under(seen, first).map(Seen::loss).toList()),
        figures);
  }

  private static Figures figures(List<Seen> seen, String locks, List<Watched> runs) {
    Seen worst = worst(seen, locks);
    List<List<Row>> rounds =
        runs.stream()
            .map(run -> rows(run, seen.get(0).loss()))
            .filter(rows -> !rows.isEmpty())
            .toList();
    return new Figures(
        locks,
        Spread.of(runs, run -> lostIn(under(seen, locks), run.round())),
        worst == null ? null : worst.loss().cause(),
        rounds.isEmpty() ? null : Counts.of(rounds));
  }

  private static double lostIn(Stream<Seen> seen, int round) {
    return seen.filter(each -> each.run().round() == round)
        .mapToDouble(each -> (double) each.loss().lostNanos())
        .sum();
  }

  private static List<Row> rows(Watched run, Loss loss) {
    return run.reports().stream()
        .flatMap(report -> report.places().stream())
        .filter(loss::isAt)
        .toList();
  }

  private static @Nullable Seen worst(List<Seen> seen, String locks) {
    return under(seen, locks)
        .min(
            Comparator.comparing((Seen each) -> isMinor(each.loss()))
                .thenComparing(Seen::loss, Loss.WORST_FIRST))
        .orElse(null);
  }

  private static Stream<Seen> under(List<Seen> seen, String locks) {
    return seen.stream().filter(each -> each.run().locks().equals(locks));
  }
}
