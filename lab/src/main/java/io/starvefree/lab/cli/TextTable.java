package io.starvefree.lab.cli;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;

/** Aligned columns of text. */
public final class TextTable {
  private final List<List<String>> rows = new ArrayList<>();
  private final List<String> headings;

  /** Starts a table. A heading that begins with {@code >} aligns its column to the right. */
  public TextTable(String... headings) {
    this.headings = List.of(headings);
    rows.add(this.headings.stream().map(heading -> heading.replaceFirst("^>", "")).toList());
  }

  /** Adds a row. The last cell of a short row runs on across the remaining columns. */
  public void add(String... cells) {
    rows.add(List.of(cells));
  }

  /** Prints the headings and the rows. */
  public void print(PrintWriter out) {
    int[] widths = new int[headings.size()];
    for (List<String> row : rows) {
      for (int column = 0; column < alignedCells(row); column++) {
        widths[column] = Math.max(widths[column], row.get(column).length());
      }
    }
    for (List<String> row : rows) {
      StringBuilder line = new StringBuilder();
      for (int column = 0; column < row.size(); column++) {
        String cell = row.get(column);
        String padding =
            column < alignedCells(row) ? " ".repeat(widths[column] - cell.length()) : "";
        line.append(headings.get(column).startsWith(">") ? padding + cell : cell + padding);
        line.append("  ");
      }
      out.println(line.toString().stripTrailing());
    }
    out.flush();
  }

  private int alignedCells(List<String> row) {
    return row.size() < headings.size() ? row.size() - 1 : row.size();
  }
}
