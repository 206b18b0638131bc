package io.starvefree.lab.compare;

import static io.starvefree.lab.compare.TableFormat.range;
import static io.starvefree.lab.compare.TableFormat.ratio;

import io.starvefree.lab.cli.Numbers;
import io.starvefree.lab.cli.TextTable;
import io.starvefree.lab.cli.Times;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The request loads of a comparison as text, under a heading and with means of their own. */
final class RequestTable {
  private static final List<String> WAIT_HEADINGS =
      List.of(
          ">samples",
          ">wait p50",
          ">vs fair",
          ">vs unfair",
          ">wait p99",
          ">vs fair",
          ">vs unfair",
          ">wait max",
          ">vs fair",
          ">vs unfair");

  private RequestTable() {}

  static void print(Comparison result, PrintWriter out) {
    out.println();
    out.println("A request beside busy threads");
    Map<Cell, TextTable> tables = new LinkedHashMap<>();
    for (Row row : result.requestRows()) {
      tables.computeIfAbsent(row.cell(), cell -> newTable()).add(cells(row));
    }
    tables.forEach(
        (cell, table) -> {
          out.println();
          out.println(
              cell.describe()
                  + ", for "
                  + Times.format((double) result.settings().durationOf(cell)));
          table.print(out);
        });
    out.println();
    out.println(
        "ops/s: the busy threads'. wait: the request's; one that had not ended counts as far as it got.");
    out.println(
        "vs fair, vs unfair: the figure to their left, against the JDK's class of the same kind.");
    printMeans(result.requestMeans(), out);
  }

  private static TextTable newTable() {
    List<String> headings =
        new ArrayList<>(List.of("lock", ">ops/s", ">vs fair", ">vs unfair", ">spread"));
    headings.addAll(WAIT_HEADINGS);
    headings.add("");
    return new TextTable(headings.toArray(String[]::new));
  }

  private static String[] cells(Row row) {
    List<String> cells = new ArrayList<>(List.of(row.lock()));
    Row.Figures figures = row.figures();
    if (figures != null) {
      cells.add(Numbers.count(figures.opsPerSecond().median()));
      cells.add(ratio(figures.ratioToFair()));
      cells.add(ratio(figures.ratioToUnfair()));
      cells.add(TableFormat.spread(figures.opsPerSecond()));
      cells.addAll(waitCells(figures));
    }
    cells.add(TableFormat.remark(row));
    return cells.toArray(String[]::new);
  }

  private static List<String> waitCells(Row.Figures figures) {
    Waits waits = figures.waitNanos();
    Row.RequestFigures request = figures.request();
    if (waits == null || request == null) {
      return Collections.nCopies(WAIT_HEADINGS.size(), "-");
    }
    return List.of(
        String.valueOf(Math.round(waits.samples())),
        Times.format(waits.p50()),
        ratio(request.toFair().p50()),
        ratio(request.toUnfair().p50()),
        Times.format(waits.p99()),
        ratio(request.toFair().p99()),
        ratio(request.toUnfair().p99()),
        Times.format(waits.max()),
        ratio(request.toFair().max()),
        ratio(request.toUnfair().max()));
  }

  private static void printMeans(List<RequestMeans> all, PrintWriter out) {
    out.println();
    out.println("Geometric means of the requests, with the range over the loads.");
    TextTable table =
        new TextTable(
            "policy",
            ">requests",
            "ops/s vs unfair",
            "wait p50 vs fair",
            "wait p99 vs fair",
            "wait p99 vs unfair");
    for (RequestMeans means : all) {
      table.add(
          means.policy(),
          String.valueOf(means.loads()),
          range(means.ratioToUnfair()),
          range(means.p50ToFair()),
          range(means.p99ToFair()),
          range(means.p99ToUnfair()));
    }
    table.print(out);
  }
}
