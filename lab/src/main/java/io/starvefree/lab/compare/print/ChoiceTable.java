package io.starvefree.lab.compare.print;

import io.starvefree.lab.catalogue.Catalogue;
import io.starvefree.lab.catalogue.ClassNames;
import io.starvefree.lab.cli.TextTable;
import io.starvefree.lab.compare.measure.Row;
import io.starvefree.lab.compare.plan.Cell;
import io.starvefree.lab.report.RunInfo;
import io.starvefree.lab.report.Spread;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** The figures behind a {@link Choice}, as text. */
public final class ChoiceTable {
  private ChoiceTable() {}

  /** Prints the locks that missed their rate, and then a line for every lock. */
  public static void print(List<Row> rows, RunInfo run, PrintWriter out) {
    Tables.printWarnings(Tables.missedRates(rows, row -> ClassNames.of(row.lock())), out);
    int rounds =
        rows.stream()
            .map(Row::figures)
            .filter(Objects::nonNull)
            .mapToInt(figures -> figures.opsPerSecond().rounds().size())
            .max()
            .orElse(0);
    out.println(run.machine());
    out.println(
        rows.get(0).cell().describe()
            + ". Medians of "
            + Cell.plural(rounds, "round")
            + ", with their range.");
    out.println();
    boolean service = rows.get(0).cell().isService();
    TextTable table =
        new TextTable(
            "class",
            "waiter",
            ">ops/s",
            service ? ">response p99" : ">wait p99",
            service ? ">longest response" : ">longest wait",
            ">CPU/op",
            "promise");
    for (Row row : rows) {
      List<String> cells = new ArrayList<>(List.of(ClassNames.of(row.lock()), row.waiting()));
      if (row.figures() == null) {
        cells.add(row.note());
      } else {
        for (Goal goal : Goal.values()) {
          Spread figure = goal.figureOf(row);
          cells.add(figure == null ? "-" : figure.describe(goal::format));
        }
        cells.add(row.promise());
      }
      table.add(cells.toArray(String[]::new));
    }
    table.print(out);
    out.println(Catalogue.PROMISE_NOTE);
  }
}
