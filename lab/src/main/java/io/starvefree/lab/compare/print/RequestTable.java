package io.starvefree.lab.compare.print;

import io.starvefree.lab.cli.Times;
import io.starvefree.lab.compare.measure.Row;
import io.starvefree.lab.compare.measure.Waits;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;

/** The request loads of a comparison as text, under a heading and with means of their own. */
final class RequestTable {
  private RequestTable() {}

  static void print(Comparison result, PrintWriter out) {
    List<Column<Row.Figures>> columns =
        new ArrayList<>(
            List.of(
                Column.SPEED,
                Column.ratio("vs fair", Row.Figures::ratioToFair),
                Column.ratio("vs unfair", Row.Figures::ratioToUnfair),
                Column.SPREAD,
                Column.SAMPLES));
    columns.addAll(Column.waitedBesidePeers("wait p50", Waits::p50, Row.WaitRatios::p50));
    columns.addAll(Column.waitedBesidePeers("wait p99", Waits::p99, Row.WaitRatios::p99));
    columns.addAll(Column.waitedBesidePeers("wait max", Waits::max, Row.WaitRatios::max));
    out.println();
    out.println("A request beside busy threads");
    Tables.printLoads(
        result.requestRows(),
        cell ->
            cell.describe() + ", for " + Times.format((double) result.settings().durationOf(cell)),
        List.of(Column.LOCK),
        columns,
        out);
    out.println();
    out.println(
        "ops/s: the busy threads'. wait: the request's; one that had not ended counts as far as it got.");
    out.println(Tables.PEERS_NOTE);
    out.println();
    out.println("Geometric means of the requests, with the range over the loads.");
    Tables.print(
        result.requestMeans(),
        List.of(
            new Column<>("policy", RequestMeans::policy),
            new Column<>(">requests", means -> String.valueOf(means.loads())),
            Column.range("ops/s vs unfair", RequestMeans::ratioToUnfair),
            Column.range("wait p50 vs fair", RequestMeans::p50ToFair),
            Column.range("wait p99 vs fair", RequestMeans::p99ToFair),
            Column.range("wait p99 vs unfair", RequestMeans::p99ToUnfair)),
        out);
  }
}
