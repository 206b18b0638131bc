package io.starvefree.lab.compare.measure;

import io.starvefree.lab.catalogue.Kind;
import io.starvefree.lab.cli.Numbers;
import io.starvefree.lab.cli.Times;
import io.starvefree.lab.compare.measure.Measurement.Counts;
import io.starvefree.lab.compare.plan.Cell;
import io.starvefree.lab.compare.plan.Demand;
import io.starvefree.lab.compare.plan.Settings;
import io.starvefree.lab.report.Spread;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Tells whether a lock missed the rate that its load asked for, and why. */
final class Shortfall {
  /** A measurement may complete this share of what fell due, and still have kept up. */
  private static final double KEPT_UP = 0.95;

  /** A request beside busy threads has no exact rate, so it must fall further to have missed it. */
  private static final double REQUEST_KEPT_UP = 0.5;

  /** From this share of their time, the processors count as full. */
  private static final double FULL = 0.85;

  private Shortfall() {}

  /** Tells whether one measurement kept up. A load that asks for no rate always does. */
  static boolean keptUp(Cell cell, Counts counts, @Nullable Waits waits) {
    double seconds = (double) counts.nanos() / 1e9;
    double samples = waits == null ? 0 : waits.samples();
    if (cell.isRequest()) {
      return samples + 1 >= REQUEST_KEPT_UP * Settings.inOrderRate(cell) * seconds;
    }
    // A service is held to the requests that did fall due, whose number varies by chance. So does
    // the number that are under way at either end.
    double due = cell.isService() ? samples : (double) cell.rate() * seconds;
    double underWay =
        Math.min(cell.threads(), (double) cell.rate() * (double) cell.operationNanos() / 1e9);
    return (double) counts.operations() + 1 + 3 * Math.sqrt(underWay) >= KEPT_UP * due;
  }

  /** Says what a lock that missed its rate delivered, and why no more. */
  static String explain(Kind kind, Cell cell, List<Counts> counts, @Nullable Waits waits) {
    if (cell.isRequest()) {
      double seconds = Spread.of(counts, Counts::nanos).median() / 1e9;
      return "served the request %s times a second, where serving in order allows about %s: it waited for up to %s, and does not ask again while it waits"
          .formatted(
              Numbers.count(waits == null ? 0 : waits.samples() / seconds),
              Numbers.count(Settings.inOrderRate(cell)),
              Times.format(waits == null ? 1e9 * seconds : waits.max()));
    }
    Demand demand = new Demand(cell);
    String cause =
        demand
            .lockLimit(kind == Kind.READ_WRITE)
            .or(demand::threadLimit)
            .or(demand::processorLimit)
            .orElseGet(() -> measuredCause(demand, counts));
    return "delivered %s of %s a second: %s"
        .formatted(
            Numbers.count(Spread.of(counts, Counts::opsPerSecond).median()),
            Numbers.count((double) cell.rate()),
            cause);
  }

  private static String measuredCause(Demand demand, List<Counts> counts) {
    double used =
        Spread.of(counts, round -> (double) round.cpuNanos() / (double) round.nanos()).median();
    Cell cell = demand.cell();
    return used >= FULL * demand.processors()
        ? "the processors were full, since an operation took %s of their time for %s of work"
            .formatted(
                Times.format(Spread.of(counts, Counts::cpuNanosPerOp).median()),
                Times.format((double) (cell.hold().nanos() + cell.think().nanos())))
        : "it used only %s of %d processors, so its threads were waiting for the lock, to be woken, or for other work on this machine"
            .formatted(String.format(Locale.ROOT, "%.1f", used), demand.processors());
  }
}
