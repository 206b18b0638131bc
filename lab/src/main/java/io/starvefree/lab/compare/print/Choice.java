package io.starvefree.lab.compare.print;

import io.starvefree.lab.catalogue.ClassNames;
import io.starvefree.lab.catalogue.Waiting;
import io.starvefree.lab.compare.measure.Row;
import io.starvefree.lab.report.Spread;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Says which of the locks that ran under one load to take. */
public final class Choice {
  private static final int ENOUGH_ROUNDS = 3;

  /** Rounds can fail to overlap by chance, and a gap this small is not worth a choice anyway. */
  private static final double LEVEL = 1.05;

  /** One wild round makes a wide tie, so the lock that is named must also be near the best. */
  private static final double NEAR = 1.25;

  // A longest wait counts as starving if it is this many times the best, and over a time slice.
  private static final int STARVING = 3;
  private static final double TIME_SLICE_NANOS = 4e6;

  private record Entry(Row row, Spread figure) {
    String name() {
      return ClassNames.of(row.lock());
    }

    String way() {
      return row.waiting().equals(Waiting.SPINS.label()) ? "Spin" : "Block";
    }

    boolean keptUp() {
      return row.cell().rate() > 0 && row.missedRate().isEmpty();
    }

    double longestWait() {
      return Objects.requireNonNull(Goal.LONGEST_WAIT.figureOf(row)).median();
    }

    boolean isLevelWith(Entry other) {
      return figure.overlaps(other.figure) || isWithin(LEVEL, other);
    }

    boolean isWithin(double ratio, Entry other) {
      double its = other.figure.median();
      return figure.median() <= ratio * its && its <= ratio * figure.median();
    }
  }

  private Choice() {}

  /** Gives a paragraph for each load of a sweep. */
  public static List<String> findings(List<Row> rows) {
    List<String> findings = new ArrayList<>();
    Tables.groups(rows, Row::cell)
        .forEach(
            (cell, own) ->
                findings.add("With " + cell.describe() + ". " + String.join(" ", sentences(own))));
    return findings;
  }

  /**
   * Gives a sentence for each goal that was measured, and then says whether to spin or block. Of a
   * tie, it names the first in the rows.
   */
  public static List<String> sentences(List<Row> rows) {
    List<String> sentences = new ArrayList<>();
    if (rows.stream()
        .map(Goal.THROUGHPUT::figureOf)
        .anyMatch(speed -> speed != null && speed.rounds().size() < ENOUGH_ROUNDS)) {
      sentences.add("Fewer than three rounds cannot tell a difference from noise.");
    }
    Map<String, List<String>> goalsByWay = new TreeMap<>();
    for (Goal goal : Goal.values()) {
      List<Entry> entries = new ArrayList<>();
      for (Row row : rows) {
        Spread figure = goal.figureOf(row);
        if (figure != null) {
          entries.add(new Entry(row, figure));
        }
      }
      List<String> keptUp = entries.stream().filter(Entry::keptUp).map(Entry::name).toList();
      if (goal == Goal.THROUGHPUT && !keptUp.isEmpty()) {
        // Their throughputs differ only by how many operations happened to fall due.
        sentences.add(
            "For throughput, take any that keeps up with the rate: "
                + String.join(", ", keptUp)
                + ".");
      } else if (!entries.isEmpty()) {
        List<Entry> tie = tie(goal, entries);
        sentences.add("For " + goal.label() + ", " + verdict(goal, tie, entries) + ".");
        goalsByWay.computeIfAbsent(tie.get(0).way(), way -> new ArrayList<>()).add(goal.label());
      }
    }
    if (!goalsByWay.isEmpty()) {
      sentences.add(
          goalsByWay.entrySet().stream()
              .map(way -> way.getKey() + " for " + String.join(", and for ", way.getValue()) + ".")
              .collect(Collectors.joining(" ", "Spin or block? ", "")));
    }
    return sentences;
  }

  /** A lock can have a low percentile just because a few of its threads do all the waiting. */
  private static List<Entry> withoutStarvers(List<Entry> entries) {
    double least = entries.stream().mapToDouble(Entry::longestWait).min().orElseThrow();
    double limit = Math.max(TIME_SLICE_NANOS, STARVING * least);
    return entries.stream().filter(entry -> entry.longestWait() <= limit).toList();
  }

  /** Gives the lock to take, and then the others that are level with the best. */
  private static List<Entry> tie(Goal goal, List<Entry> entries) {
    int sign = goal == Goal.THROUGHPUT ? -1 : 1;
    List<Entry> candidates = goal == Goal.WAITS ? withoutStarvers(entries) : entries;
    Entry best =
        candidates.stream()
            .min(Comparator.comparingDouble(entry -> sign * entry.figure.median()))
            .orElseThrow();
    List<Entry> level = candidates.stream().filter(best::isLevelWith).toList();
    Entry pick =
        level.stream().filter(entry -> entry.isWithin(NEAR, best)).findFirst().orElse(best);
    return Stream.concat(Stream.of(pick), level.stream()).distinct().toList();
  }

  private static String verdict(Goal goal, List<Entry> tie, List<Entry> entries) {
    Entry pick = tie.get(0);
    String take = "take " + pick.name() + ": " + goal.format(pick.figure.median()) + goal.unit();
    String peer =
        entries.stream()
            .filter(entry -> !entry.equals(pick) && entry.row.lock().equals(entry.row.unfairPeer()))
            .map(
                entry -> ", against " + goal.format(entry.figure.median()) + " for " + entry.name())
            .findFirst()
            .orElse("");
    String others = tie.stream().skip(1).map(Entry::name).collect(Collectors.joining(", "));
    return take + peer + (others.isEmpty() ? "" : ". It is a tie with " + others);
  }
}
