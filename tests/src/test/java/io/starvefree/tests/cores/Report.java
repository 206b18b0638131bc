package io.starvefree.tests.cores;

import io.starvefree.tests.cores.LoadOptions.Chosen;
import io.starvefree.tests.cores.machine.MissLedger;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;

/** Prints a table for each load as it ends, and then the means of each set of loads. */
final class Report {
  private static final List<Contender> PEERS = List.of(Contender.UNFAIR, Contender.SPIN);
  private static final int FIELDS_SHOWN = 6;

  private final PrintWriter out;
  private final List<Contender> locks;
  private final List<Contender> peers;
  private final RunOptions options;
  private final Map<String, List<Map<Contender, Figures>>> sets = new LinkedHashMap<>();

  Report(PrintWriter out, List<Contender> locks, RunOptions options) {
    this.out = out;
    this.locks = locks;
    this.options = options;
    peers = PEERS.stream().filter(locks::contains).toList();
  }

  void printTitle() {
    line("Every figure is modelled, and none is measured: see docs/cores.md.");
    line("JDK " + Runtime.version().feature() + "'s locks, " + options.describe() + ".");
  }

  void printLoad(Chosen chosen, Map<Contender, Figures> results) {
    sets.computeIfAbsent(chosen.set(), unused -> new ArrayList<>()).add(results);
    String duration = Times.format(options.durationOf(chosen.load()));
    line("");
    line(
        "load "
            + chosen.number()
            + ", modelled for "
            + duration
            + ": "
            + chosen.load().asOptions());
    line(figureColumns("lock", "Mops/s", "p99", "CPU/op", "cores", "caller p99") + ratioHeadings());
    for (Contender lock : locks) {
      Figures figures = results.get(lock);
      line(
          figureColumns(
                  lock.toString(),
                  format("%.3g", figures.operationsPerSecond() / 1e6),
                  Times.format(figures.wait99()),
                  Times.format(figures.processorTimePerOperation()),
                  format("%.1f", figures.busyCores()),
                  Times.format(figures.callerWait99()))
              + ratioColumns(peer -> Ratios.of(figures, results.get(peer))));
    }
  }

  void printFields(Contender lock, Figures figures) {
    line(format("%-52s %9s %9s", "misses of " + lock, "count/op", "time/op"));
    for (MissLedger.Entry entry : figures.misses().stream().limit(FIELDS_SHOWN).toList()) {
      double count = (double) entry.misses() / (double) figures.operations();
      String time = Times.format(entry.time() / (double) figures.operations());
      line(format("  %-50s %9.2f %9s", entry.name(), count, time));
    }
  }

  void printMeans() {
    sets.forEach(
        (set, loads) -> {
          if (loads.size() > 1 && !peers.isEmpty()) {
            line("");
            line("modelled ratios over " + loads.size() + " of " + set);
            printSummary("geometric mean", loads, Ratios::geometricMean);
            printSummary("worst", loads, Ratios::worst);
          }
        });
  }

  private void printSummary(
      String title, List<Map<Contender, Figures>> loads, Function<List<Ratios>, Ratios> summary) {
    line(format("%-14s", title) + ratioHeadings());
    for (Contender lock : locks) {
      line(
          format("  %-12s", lock) + ratioColumns(peer -> summary.apply(ratios(loads, lock, peer))));
    }
  }

  private static List<Ratios> ratios(
      List<Map<Contender, Figures>> loads, Contender lock, Contender peer) {
    return loads.stream().map(load -> Ratios.of(load.get(lock), load.get(peer))).toList();
  }

  private String figureColumns(
      String lock, String throughput, String wait, String time, String cores, String callerWait) {
    return format("%-10s %8s %7s %7s %5s", lock, throughput, wait, time, cores)
        + (options.caller ? format(" %10s", callerWait) : "");
  }

  private String ratioHeadings() {
    StringBuilder headings = new StringBuilder();
    for (Contender peer : peers) {
      headings.append(format(" %16s %8s %7s", "vs " + peer + ": ops", "p99", "CPU"));
    }
    return headings.toString();
  }

  private String ratioColumns(Function<Contender, Ratios> against) {
    StringBuilder columns = new StringBuilder();
    for (Contender peer : peers) {
      Ratios ratios = against.apply(peer);
      columns.append(
          format(
              " %16s %8s %7s",
              multiple(ratios.throughput()),
              multiple(ratios.wait99()),
              multiple(ratios.processorTime())));
    }
    return columns.toString();
  }

  private static String multiple(double ratio) {
    return format(ratio < 0.1 ? "%.3fx" : ratio < 100 ? "%.2fx" : "%.0fx", ratio);
  }

  @SuppressWarnings("AnnotateFormatMethod") // Its annotation is not among our dependencies.
  private static String format(String format, Object... values) {
    return String.format(Locale.ROOT, format, values);
  }

  private void line(String text) {
    out.println(text);
    out.flush();
  }
}
