package io.starvefree.lab.compare.print;

import io.starvefree.lab.cli.Numbers;
import io.starvefree.lab.cli.Times;
import io.starvefree.lab.compare.measure.Row;
import io.starvefree.lab.compare.measure.Waits;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** The services of a comparison as text. They all have a fixed rate, or are all searches. */
final class ServiceTable {
  private ServiceTable() {}

  static void print(Comparison result, PrintWriter out) {
    List<Row> rows = result.serviceRows();
    boolean search = rows.get(0).cell().isSearch();
    out.println();
    out.println("A service, whose requests fall due at random times");
    Tables.printLoads(
        rows,
        cell ->
            cell.describe()
                + (search
                    ? ", p99 under " + Times.format((double) cell.limitNanos())
                    : ", for " + Times.format((double) result.settings().durationOf(cell))),
        List.of(Column.LOCK),
        search ? searchColumns() : rateColumns(),
        out);
    out.println();
    out.println(
        "response: from when a request was due until it released the lock; one that had not ended counts as far as it got.");
    if (search) {
      out.println(
          "highest rate: requests a second at which it kept up, with the p99 under the limit; 0 if at none tried. The figures after it are at that rate.");
    }
    out.println(Tables.PEERS_NOTE);
  }

  private static List<Column<Row.Figures>> rateColumns() {
    List<Column<Row.Figures>> columns =
        new ArrayList<>(List.of(new Column<>(">achieved/s", Column.SPEED.text()), Column.SAMPLES));
    columns.addAll(Column.waitedBesidePeers("response p50", Waits::p50, Row.WaitRatios::p50));
    columns.addAll(Column.waitedBesidePeers("response p99", Waits::p99, Row.WaitRatios::p99));
    columns.addAll(
        List.of(
            Column.spread(Row.Figures::p99WaitNanos),
            Column.waited("max", Waits::max),
            Column.CPU));
    return columns;
  }

  private static List<Column<Row.Figures>> searchColumns() {
    return List.of(
        Column.number(
            "highest rate", figures -> search(figures).highestRate().median(), Numbers::count),
        Column.ratio("vs fair", figures -> search(figures).toFair()),
        Column.ratio("vs unfair", figures -> search(figures).toUnfair()),
        Column.spread(figures -> search(figures).highestRate()),
        new Column<>(">achieved/s", Column.SPEED.text()),
        Column.waited("response p50", Waits::p50),
        Column.waited("response p99", Waits::p99),
        Column.CPU);
  }

  private static Row.SearchFigures search(Row.Figures figures) {
    return Objects.requireNonNull(figures.search());
  }
}
