package io.starvefree.lab.compare;

import io.starvefree.lab.report.RunInfo;
import java.util.List;

/**
 * The whole result of {@code compare}, as the JSON output and the page have it.
 *
 * @param formatVersion rises when a field of the JSON or a column of the CSV changes or goes
 * @param findings the sentences of a sweep
 * @param means the suite's summary
 */
record Comparison(
    int formatVersion,
    RunInfo run,
    Settings settings,
    List<Row> rows,
    List<String> findings,
    List<Means> means) {
  static final int FORMAT_VERSION = 1;

  boolean isProgram() {
    return rows.get(0).cell().isProgram();
  }
}
