package io.starvefree.lab.compare;

import io.starvefree.lab.catalogue.Catalogue;
import io.starvefree.lab.cli.Numbers;
import io.starvefree.lab.cli.TextTable;
import io.starvefree.lab.cli.Times;
import io.starvefree.lab.report.Spread;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A comparison as text: a table for each cell. */
final class TableFormat {
  private TableFormat() {}

  static void print(Comparison result, PrintWriter out) {
    out.println(result.run().machine());
    out.println(method(result));
    if (!result.rows().isEmpty()) {
      printRows(result, out);
    }
    if (!result.requestRows().isEmpty()) {
      RequestTable.print(result, out);
    }
  }

  private static void printRows(Comparison result, PrintWriter out) {
    Settings settings = result.settings();
    Map<Cell, TextTable> tables = new LinkedHashMap<>();
    for (Row row : result.rows()) {
      tables
          .computeIfAbsent(row.cell(), cell -> newTable(cell, settings))
          .add(cells(row, settings));
    }
    tables.forEach(
        (cell, table) -> {
          out.println();
          out.println(cell.describe());
          if (result.seed() != null) {
            out.println("alone: " + cell.command());
          }
          table.print(out);
        });
    out.println();
    if (result.isProgram()) {
      out.println("vs unfair: against " + peers(result, Row::unfairPeer) + ".");
      out.println(
          "longest op: a thread's longest time from the end of one operation to the end of the next.");
    }
    out.println(
        "vs fair: against "
            + peers(result, Row::fairPeer)
            + ". spread: fastest round less slowest, over the median.");
    out.println(Catalogue.PROMISE_NOTE);
    result.findings().forEach(out::println);
    if (!result.means().isEmpty()) {
      printMeans(result.means(), out);
    }
  }

  private static String peers(Comparison result, Function<Row, String> peer) {
    return String.join(" or ", result.rows().stream().map(peer).distinct().toList());
  }

  private static void printMeans(List<Means> all, PrintWriter out) {
    out.println();
    out.println(
        "Geometric means, with the range over the loads. Longest op: those with "
            + Means.MANY_THREADS
            + " threads or more.");
    TextTable table =
        new TextTable(
            "policy", ">loads", "ops/s vs unfair", "ops/s vs fair", "longest op vs unfair");
    for (Means means : all) {
      table.add(
          means.policy(),
          String.valueOf(means.loads()),
          range(means.ratioToUnfair()),
          range(means.ratioToFair()),
          range(means.longestOperationToUnfair()));
    }
    table.print(out);
    printWorstLoads(all, out);
  }

  private static void printWorstLoads(List<Means> all, PrintWriter out) {
    TextTable table = new TextTable("worst load of", ">ops/s vs unfair", "alone");
    boolean any = false;
    for (Means means : all) {
      if (means.worstLoad() != null && means.ratioToUnfair() != null) {
        table.add(means.policy(), ratio(means.ratioToUnfair().min()), means.worstLoad());
        any = true;
      }
    }
    if (any) {
      out.println();
      table.print(out);
    }
  }

  static String range(Means.@Nullable Ratios ratios) {
    return ratios == null
        ? "-"
        : ratio(ratios.geometricMean())
            + " ("
            + ratio(ratios.min())
            + " to "
            + ratio(ratios.max())
            + ")";
  }

  static String ratio(@Nullable Double value) {
    return value == null ? "-" : Numbers.ratio(value);
  }

  private static String method(Comparison result) {
    Settings settings = result.settings();
    List<String> parts = new ArrayList<>();
    boolean ownLengths = result.rows().isEmpty() && settings.requestsRunLonger();
    String duration = ownLengths ? "" : " of " + Times.format((double) settings.durationNanos());
    parts.add(
        settings.rounds() == 1
            ? "One round" + duration
            : "Medians of " + settings.rounds() + " rounds" + duration);
    if (settings.cold()) {
      parts.add(
          "cold: each in a new JVM, from "
              + Times.format((double) Measurer.COLD_LEAD_IN_NANOS)
              + " after its threads start");
    }
    if (result.seed() != null) {
      parts.add("loads drawn with --seed " + result.seed());
    }
    if (settings.rate() > 0) {
      parts.add("open loop at " + Numbers.count((double) settings.rate()) + " operations a second");
    }
    if (settings.virtual()) {
      parts.add("virtual threads");
    }
    if (settings.busy() > 0) {
      parts.add("busy threads: " + settings.busy());
    }
    parts.add("spinners' wait: " + settings.idle().name().toLowerCase(Locale.ROOT));
    return String.join("; ", parts) + ".";
  }

  static String remark(Row row) {
    return row.status() == Status.OK ? "" : row.status().label() + ": " + row.note();
  }

  static String spread(Spread figure) {
    return figure.rounds().size() == 1 ? "-" : Math.round(figure.percent()) + "%";
  }

  private static TextTable newTable(Cell cell, Settings settings) {
    List<String> headings =
        new ArrayList<>(List.of("lock", "promise", ">ops/s", ">spread", ">vs fair"));
    if (cell.isProgram()) {
      headings.addAll(List.of(">vs unfair", ">longest op", ">vs unfair"));
    }
    if (settings.latency()) {
      headings.addAll(List.of(">wait p50", ">p99", ">p99.99", ">max"));
    }
    headings.addAll(List.of(">CPU/op", ">B/op", ""));
    return new TextTable(headings.toArray(String[]::new));
  }

  private static String[] cells(Row row, Settings settings) {
    String remark = remark(row);
    Row.Figures figures = row.figures();
    if (figures == null) {
      return new String[] {row.lock(), row.promise(), remark};
    }
    Spread speed = figures.opsPerSecond();
    List<String> cells = new ArrayList<>(List.of(row.lock(), row.promise()));
    cells.add(Numbers.count(speed.median()));
    cells.add(spread(speed));
    cells.add(ratio(figures.ratioToFair()));
    Spread longest = figures.longestOperationNanos();
    if (longest != null) {
      cells.add(ratio(figures.ratioToUnfair()));
      cells.add(Times.format(longest.median()));
      cells.add(ratio(figures.longestOperationToUnfair()));
    }
    Waits waits = figures.waitNanos();
    if (waits != null) {
      List.of(waits.p50(), waits.p99(), waits.p9999(), waits.max())
          .forEach(wait -> cells.add(Times.format(wait)));
    } else if (settings.latency()) {
      cells.addAll(List.of("-", "-", "-", "-"));
    }
    cells.add(Times.format(figures.cpuNanosPerOp()));
    cells.add(Numbers.bytes(figures.bytesPerOp()));
    cells.add(remark);
    return cells.toArray(String[]::new);
  }
}
