package io.starvefree.lab.compare;

import io.starvefree.lab.catalogue.LockEntry;
import io.starvefree.lab.compare.Measurement.Counts;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Gathers one lock's measurements in one cell over the rounds. */
final class Tally {
  private final List<Counts> counts = new ArrayList<>();
  private final List<Waits> waits = new ArrayList<>();
  private Status status = Status.OK;
  private String note = "";
  private boolean abandoned;

  /** Adds a measurement, whose counts stand for the throughput if {@code counted}. */
  void add(Measurement result, boolean counted) {
    if (result.status().compareTo(status) > 0 || result.counts() == null) {
      status = result.status();
      note = result.note();
    }
    if (result.counts() == null) {
      abandoned = true;
    } else if (counted) {
      counts.add(result.counts());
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
  Row toRow(LockEntry lock, Cell cell, @Nullable Tally fairPeer) {
    Spread speed = opsPerSecond();
    Spread peerSpeed = fairPeer == null ? null : fairPeer.opsPerSecond();
    Row.Figures figures = null;
    if (speed != null) {
      figures =
          new Row.Figures(
              speed,
              peerSpeed == null || peerSpeed.median() == 0
                  ? null
                  : speed.median() / peerSpeed.median(),
              Spread.of(counts, Counts::cpuNanosPerOp).median(),
              Spread.of(counts, Counts::bytesPerOp).median(),
              Spread.of(counts, Counts::starvedThreads).median(),
              Waits.median(waits),
              waits.isEmpty() ? null : Spread.of(waits, Waits::max));
    }
    return new Row(
        lock.name(),
        lock.kind().label(),
        lock.waiting().label(),
        lock.promise(),
        lock.kind().fairPeer(),
        cell,
        status,
        note,
        figures);
  }

  private @Nullable Spread opsPerSecond() {
    return counts.isEmpty() || status.isFault() ? null : Spread.of(counts, Counts::opsPerSecond);
  }
}
