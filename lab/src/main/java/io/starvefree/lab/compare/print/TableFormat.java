package io.starvefree.lab.compare.print;

import io.starvefree.lab.catalogue.Catalogue;
import io.starvefree.lab.cli.Numbers;
import io.starvefree.lab.cli.Times;
import io.starvefree.lab.compare.measure.Measurer;
import io.starvefree.lab.compare.measure.Row;
import io.starvefree.lab.compare.measure.Waits;
import io.starvefree.lab.compare.plan.Settings;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;

/** A comparison as text: a table for each cell. */
public final class TableFormat {
  private TableFormat() {}

  public static void print(Comparison result, PrintWriter out) {
    Tables.printWarnings(result.warnings(), out);
    out.println(result.run().machine());
    out.println(method(result));
    if (!result.rows().isEmpty()) {
      printRows(result, out);
    }
    if (!result.requestRows().isEmpty()) {
      RequestTable.print(result, out);
    }
    if (!result.serviceRows().isEmpty()) {
      ServiceTable.print(result, out);
    }
  }

  private static void printRows(Comparison result, PrintWriter out) {
    Tables.printLoads(
        result.rows(),
        cell ->
            cell.describe()
                + (result.seed() == null
                    ? ""
                    : System.lineSeparator() + "alone: " + cell.command()),
        List.of(Column.LOCK, Column.PROMISE),
        columns(result),
        out);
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
    Tables.print(
        all,
        List.of(
            new Column<>("policy", Means::policy),
            new Column<>(">loads", means -> String.valueOf(means.loads())),
            Column.range("ops/s vs unfair", Means::ratioToUnfair),
            Column.range("ops/s vs fair", Means::ratioToFair),
            Column.range("longest op vs unfair", Means::longestOperationToUnfair)),
        out);
    List<Means> known = all.stream().filter(means -> means.worstLoad() != null).toList();
    if (!known.isEmpty()) {
      out.println();
      Tables.print(
          known,
          List.of(
              new Column<>("worst load of", Means::policy),
              Column.ratio(
                  "ops/s vs unfair",
                  means -> means.ratioToUnfair() == null ? null : means.ratioToUnfair().min()),
              new Column<>("alone", means -> String.valueOf(means.worstLoad()))),
          out);
    }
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

  private static List<Column<Row.Figures>> columns(Comparison result) {
    List<Column<Row.Figures>> columns =
        new ArrayList<>(
            List.of(
                Column.SPEED, Column.SPREAD, Column.ratio("vs fair", Row.Figures::ratioToFair)));
    if (result.isProgram()) {
      columns.add(Column.ratio("vs unfair", Row.Figures::ratioToUnfair));
      columns.add(Column.time("longest op", Row.Figures::longestOperation));
      columns.add(Column.ratio("vs unfair", Row.Figures::longestOperationToUnfair));
    }
    if (result.settings().latency()) {
      columns.add(Column.waited("wait p50", Waits::p50));
      columns.add(Column.waited("p99", Waits::p99));
      columns.add(Column.waited("p99.99", Waits::p9999));
      columns.add(Column.waited("max", Waits::max));
    }
    columns.add(Column.CPU);
    columns.add(Column.number("B/op", Row.Figures::bytesPerOp, Numbers::bytes));
    return columns;
  }
}
