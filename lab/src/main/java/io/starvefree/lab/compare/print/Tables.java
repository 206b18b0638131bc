package io.starvefree.lab.compare.print;

import io.starvefree.lab.cli.TextTable;
import io.starvefree.lab.compare.measure.Row;
import io.starvefree.lab.compare.measure.Status;
import io.starvefree.lab.compare.plan.Cell;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Lays out the tables of every kind of load. */
final class Tables {
  static final String PEERS_NOTE =
      "vs fair, vs unfair: the figure to their left, against the JDK's class of the same kind.";

  private Tables() {}

  /** Groups rows, and keeps their order. */
  static <K> Map<K, List<Row>> groups(List<Row> rows, Function<Row, K> key) {
    return rows.stream()
        .collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()));
  }

  /**
   * Gives a paragraph for each load whose rate was missed, with a line for each lock that missed
   * it.
   */
  static List<String> missedRates(List<Row> rows, Function<Row, String> name) {
    List<Row> missed = rows.stream().filter(row -> !row.missedRate().isEmpty()).toList();
    return groups(missed, Row::cell).entrySet().stream()
        .map(
            load ->
                load.getValue().stream()
                    .map(row -> "\n  " + name.apply(row) + " " + row.missedRate() + ".")
                    .collect(
                        Collectors.joining(
                            "", "Missed the rate (" + load.getKey().describe() + "):", "")))
        .toList();
  }

  static void printWarnings(List<String> warnings, PrintWriter out) {
    for (String warning : warnings) {
      warning.lines().forEach(out::println);
      out.println();
    }
  }

  /** Prints a table for each load. A row that has no figures has its remark in their place. */
  static void printLoads(
      List<Row> rows,
      Function<Cell, String> title,
      List<Column<Row>> names,
      List<Column<Row.Figures>> figures,
      PrintWriter out) {
    String[] headings =
        Stream.of(headings(names), headings(figures), List.of(""))
            .flatMap(List::stream)
            .toArray(String[]::new);
    groups(rows, Row::cell)
        .forEach(
            (cell, own) -> {
              TextTable table = new TextTable(headings);
              for (Row row : own) {
                List<String> line = new ArrayList<>(texts(names, row));
                if (row.figures() != null) {
                  line.addAll(texts(figures, row.figures()));
                }
                line.add(remark(row));
                table.add(line.toArray(String[]::new));
              }
              out.println();
              out.println(title.apply(cell));
              table.print(out);
            });
  }

  static <T> void print(List<T> lines, List<Column<T>> columns, PrintWriter out) {
    TextTable table = new TextTable(headings(columns).toArray(String[]::new));
    lines.forEach(line -> table.add(texts(columns, line).toArray(String[]::new)));
    table.print(out);
  }

  private static String remark(Row row) {
    return row.status() == Status.OK ? "" : row.status().label() + ": " + row.note();
  }

  private static <T> List<String> headings(List<Column<T>> columns) {
    return columns.stream().map(Column::heading).toList();
  }

  private static <T> List<String> texts(List<Column<T>> columns, T line) {
    return columns.stream().map(column -> column.text().apply(line)).toList();
  }
}
