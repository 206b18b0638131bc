package io.starvefree.lab.compare.print;

import io.starvefree.lab.compare.measure.Row;
import io.starvefree.lab.compare.plan.Settings;
import io.starvefree.lab.report.RunInfo;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The whole result of {@code compare}, as the JSON output and the page have it.
 *
 * @param formatVersion rises when a field of the JSON or a column of the CSV changes or goes
 * @param warnings for each load whose rate was missed, a heading and then a line for each lock that
 *     missed it
 * @param rows those of every load but the requests and the services
 * @param findings the sentences of a sweep
 * @param means the summary of the rows, for a set of loads
 * @param requestRows kept apart, so that a reader of {@code rows} finds the suite's twelve loads
 *     only
 * @param requestMeans their summary
 * @param seed that of drawn loads
 * @param serviceRows kept apart likewise
 */
public record Comparison(
    int formatVersion,
    List<String> warnings,
    RunInfo run,
    Settings settings,
    List<Row> rows,
    List<String> findings,
    List<Means> means,
    List<Row> requestRows,
    List<RequestMeans> requestMeans,
    @Nullable Long seed,
    List<Row> serviceRows) {
  static final int FORMAT_VERSION = 1;

  /** Sorts a run's rows, and sums them up if their loads are a set. */
  public static Comparison of(
      RunInfo run,
      Settings settings,
      List<Row> all,
      List<String> findings,
      boolean set,
      @Nullable Long seed) {
    List<Row> rows =
        all.stream().filter(row -> !row.cell().isRequest() && !row.cell().isService()).toList();
    List<Row> requests = all.stream().filter(row -> row.cell().isRequest()).toList();
    return new Comparison(
        FORMAT_VERSION,
        Tables.missedRates(all, Row::lock),
        run,
        settings,
        rows,
        findings,
        set ? PolicyRows.summarise(rows, Means::of) : List.of(),
        requests,
        PolicyRows.summarise(requests, RequestMeans::of),
        seed,
        all.stream().filter(row -> row.cell().isService()).toList());
  }

  List<Row> allRows() {
    return Stream.of(rows, requestRows, serviceRows).flatMap(List::stream).toList();
  }

  boolean isProgram() {
    return allRows().get(0).cell().isProgram();
  }
}
