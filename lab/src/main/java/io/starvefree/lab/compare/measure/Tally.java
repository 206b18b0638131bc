package io.starvefree.lab.compare.measure;

import io.starvefree.lab.catalogue.LockEntry;
import io.starvefree.lab.compare.measure.Measurement.Counts;
import io.starvefree.lab.compare.plan.Cell;
import io.starvefree.lab.report.Spread;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** Gathers one lock's measurements in one cell over the rounds. */
public final class Tally {
  private final List<Counts> counts = new ArrayList<>();
  private final List<Waits> waits = new ArrayList<>();
  private final List<Long> longestOperations = new ArrayList<>();
  private final List<Search> searches = new ArrayList<>();
  private final List<Measurement> countedRounds = new ArrayList<>();
  private Status status = Status.OK;
  private String note = "";
  private boolean abandoned;

  /** Adds a measurement, whose counts stand for the throughput if {@code counted}. */
  public void add(Measurement result, boolean counted) {
    if (result.status().compareTo(status) > 0 || result.counts() == null) {
      status = result.status();
      note = result.note();
    }
    if (result.counts() == null) {
      abandoned = true;
    } else if (counted) {
      counts.add(result.counts());
      countedRounds.add(result);
    }
    if (result.search() != null) {
      searches.add(result.search());
    }
    if (result.longestOperation() != null) {
      longestOperations.add(result.longestOperation());
    }
    if (result.waits() != null) {
      waits.add(result.waits());
    }
  }

  /** Tells whether a trial failed to end properly, in which case the cell is not tried again. */
  boolean isAbandoned() {
    return abandoned;
  }

  /** Sums up. A lock that misbehaved in any round gets no figures. */
  public Row toRow(
      LockEntry lock, Cell cell, @Nullable Tally fairPeer, @Nullable Tally unfairPeer) {
    Spread speed = opsPerSecond();
    Row.Figures figures = null;
    if (speed != null) {
      Spread cpu = Spread.of(counts, Counts::cpuNanosPerOp);
      figures =
          new Row.Figures(
              speed,
              ratio(Tally::opsPerSecond, fairPeer),
              cpu.median(),
              Spread.of(counts, Counts::bytesPerOp).median(),
              Spread.of(counts, Counts::starvedThreads).median(),
              Waits.median(waits),
              waited(Waits::max),
              ratio(Tally::opsPerSecond, unfairPeer),
              longestOperation(),
              ratio(Tally::longestOperation, unfairPeer),
              // Searches end at different rates, so their response times are not for comparing.
              cell.isRequest() || (cell.isService() && !cell.isSearch())
                  ? request(fairPeer, unfairPeer)
                  : null,
              cpu,
              waited(Waits::p99),
              search(fairPeer, unfairPeer));
    }
    return new Row(
        lock.name(),
        lock.kind().label(),
        lock.waiting().label(),
        lock.promise(),
        lock.kind().fairPeer(),
        lock.kind().unfairPeer(),
        cell,
        status,
        note,
        figures,
        cell.command(),
        speed != null && missedRate(cell)
            ? Shortfall.explain(lock.kind(), cell, counts, Waits.median(waits))
            : "");
  }

  private boolean missedRate(Cell cell) {
    long missed =
        countedRounds.stream()
            .filter(
                round ->
                    !Shortfall.keptUp(cell, Objects.requireNonNull(round.counts()), round.waits()))
            .count();
    return !cell.isSearch() && 2 * missed >= countedRounds.size();
  }

  private Row.@Nullable SearchFigures search(@Nullable Tally fairPeer, @Nullable Tally unfairPeer) {
    Spread highest = highestRate();
    return highest == null
        ? null
        : new Row.SearchFigures(
            highest,
            ratio(Tally::highestRate, fairPeer),
            ratio(Tally::highestRate, unfairPeer),
            searches);
  }

  private @Nullable Spread highestRate() {
    return searches.isEmpty() || status.isFault() ? null : Spread.of(searches, Search::highestRate);
  }

  private Row.@Nullable RequestFigures request(
      @Nullable Tally fairPeer, @Nullable Tally unfairPeer) {
    return waits.isEmpty()
        ? null
        : new Row.RequestFigures(
            Spread.of(counts, round -> (double) round.nanos()),
            Spread.of(waits, Waits::p50),
            Spread.of(waits, Waits::p99),
            waitRatios(fairPeer),
            waitRatios(unfairPeer));
  }

  private Row.WaitRatios waitRatios(@Nullable Tally peer) {
    return new Row.WaitRatios(
        ratio(tally -> tally.waited(Waits::p50), peer),
        ratio(tally -> tally.waited(Waits::p99), peer),
        ratio(tally -> tally.waited(Waits::max), peer));
  }

  private @Nullable Spread waited(ToDoubleFunction<Waits> figure) {
    return waits.isEmpty() || status.isFault() ? null : Spread.of(waits, figure);
  }

  private @Nullable Double ratio(Function<Tally, @Nullable Spread> figure, @Nullable Tally peer) {
    Spread ours = figure.apply(this);
    Spread theirs = peer == null ? null : figure.apply(peer);
    return ours == null || theirs == null || theirs.median() == 0
        ? null
        : ours.median() / theirs.median();
  }

  private @Nullable Spread longestOperation() {
    return longestOperations.isEmpty() || status.isFault()
        ? null
        : Spread.of(longestOperations, Long::doubleValue);
  }

  private @Nullable Spread opsPerSecond() {
    return counts.isEmpty() || status.isFault() ? null : Spread.of(counts, Counts::opsPerSecond);
  }
}
