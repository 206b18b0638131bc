package io.starvefree.lab.compare;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.apache.commons.csv.CSVFormat;
import org.jspecify.annotations.Nullable;

/** A comparison as CSV: a line for each lock in each cell. A missing figure is an empty field. */
final class CsvFormat {
  private record Column(String name, Function<Row, @Nullable Object> value) {}

  private CsvFormat() {}

  static void print(Comparison result, Appendable out) throws IOException {
    List<Column> columns = columns(result);
    CSVFormat csv = CSVFormat.DEFAULT.builder().setRecordSeparator('\n').get();
    csv.printRecord(out, columns.stream().map(Column::name).toArray());
    for (Row row : result.allRows()) {
      List<String> fields = new ArrayList<>();
      columns.forEach(column -> fields.add(field(column.value().apply(row))));
      csv.printRecord(out, fields.toArray());
    }
  }

  private static List<Column> columns(Comparison result) {
    Settings settings = result.settings();
    return List.of(
        new Column("format_version", row -> result.formatVersion()),
        new Column("lock", Row::lock),
        new Column("kind", Row::kind),
        new Column("promise", Row::promise),
        new Column("threads", row -> row.cell().threads()),
        new Column("write_percent", row -> row.cell().writePercent()),
        new Column("hold_ns", row -> row.cell().hold().nanos()),
        new Column("hold_rounds", row -> row.cell().hold().rounds()),
        new Column("think_ns", row -> row.cell().think().nanos()),
        new Column("think_rounds", row -> row.cell().think().rounds()),
        new Column("virtual", row -> settings.virtual()),
        new Column("busy_threads", row -> settings.busy()),
        new Column("rate", row -> settings.rate()),
        new Column("status", row -> row.status().label()),
        figure("ops_per_s", figures -> figures.opsPerSecond().median()),
        figure("ops_per_s_min", figures -> figures.opsPerSecond().min()),
        figure("ops_per_s_max", figures -> figures.opsPerSecond().max()),
        figure("ratio_to_fair", Row.Figures::ratioToFair),
        percentile("wait_p50_ns", Waits::p50),
        percentile("wait_p99_ns", Waits::p99),
        percentile("wait_p9999_ns", Waits::p9999),
        percentile("wait_max_ns", Waits::max),
        figure("cpu_ns_per_op", Row.Figures::cpuNanosPerOp),
        figure("bytes_per_op", Row.Figures::bytesPerOp),
        figure("starved_threads", Row.Figures::starvedThreads),
        new Column("note", Row::note),
        new Column("workload", row -> row.cell().shape().workload().label()),
        new Column("stripes", row -> row.cell().shape().stripes()),
        new Column("producers", row -> row.cell().shape().producers()),
        new Column("consumers", row -> row.cell().shape().consumers()),
        new Column("capacity", row -> row.cell().shape().capacity()),
        new Column("permits", row -> row.cell().shape().permits()),
        figure("ratio_to_unfair", Row.Figures::ratioToUnfair),
        figure(
            "longest_op_ns",
            figures ->
                figures.longestOperationNanos() == null
                    ? null
                    : figures.longestOperationNanos().median()),
        figure("longest_op_to_unfair", Row.Figures::longestOperationToUnfair),
        new Column(
            "request",
            row ->
                row.cell().shape().request() == null ? null : row.cell().shape().request().label()),
        percentile("wait_samples", Waits::samples),
        request("wait_p50_to_fair", request -> request.toFair().p50()),
        request("wait_p99_to_fair", request -> request.toFair().p99()),
        request("wait_max_to_fair", request -> request.toFair().max()),
        request("wait_p50_to_unfair", request -> request.toUnfair().p50()),
        request("wait_p99_to_unfair", request -> request.toUnfair().p99()),
        request("wait_max_to_unfair", request -> request.toUnfair().max()),
        new Column("skewed", row -> row.cell().shape().skewed()),
        new Column("cold", row -> settings.cold()),
        new Column("seed", row -> result.seed()),
        new Column("command", Row::command));
  }

  private static Column request(String name, Function<Row.RequestFigures, @Nullable Object> value) {
    return figure(
        name, figures -> figures.request() == null ? null : value.apply(figures.request()));
  }

  private static Column figure(String name, Function<Row.Figures, @Nullable Object> value) {
    return new Column(name, row -> row.figures() == null ? null : value.apply(row.figures()));
  }

  private static Column percentile(String name, Function<Waits, Double> value) {
    return figure(
        name, figures -> figures.waitNanos() == null ? null : value.apply(figures.waitNanos()));
  }

  private static String field(@Nullable Object value) {
    if (value instanceof Double number) {
      return BigDecimal.valueOf(number)
          .setScale(4, RoundingMode.HALF_UP)
          .stripTrailingZeros()
          .toPlainString();
    }
    String text = value == null ? "" : value.toString();
    // A spreadsheet would run text that starts like a formula.
    return text.matches("(?s)\\s*[=+@-].*") ? "'" + text : text;
  }
}
