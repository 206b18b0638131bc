package io.starvefree.lab.compare.print;

import io.starvefree.lab.compare.measure.Row;
import io.starvefree.lab.compare.measure.Waits;
import io.starvefree.lab.compare.plan.Settings;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.apache.commons.csv.CSVFormat;
import org.jspecify.annotations.Nullable;

/** A comparison as CSV: a line for each lock in each cell. A missing figure is an empty field. */
public final class CsvFormat {
  private record Field(String name, Function<Row, @Nullable Object> value) {}

  private CsvFormat() {}

  public static void print(Comparison result, Appendable out) throws IOException {
    List<Field> columns = columns(result);
    CSVFormat csv = CSVFormat.DEFAULT.builder().setRecordSeparator('\n').get();
    csv.printRecord(out, columns.stream().map(Field::name).toArray());
    for (Row row : result.allRows()) {
      List<String> fields = new ArrayList<>();
      columns.forEach(column -> fields.add(text(column.value().apply(row))));
      csv.printRecord(out, fields.toArray());
    }
  }

  private static List<Field> columns(Comparison result) {
    Settings settings = result.settings();
    return List.of(
        new Field("format_version", row -> result.formatVersion()),
        new Field("lock", Row::lock),
        new Field("kind", Row::kind),
        new Field("promise", Row::promise),
        new Field("threads", row -> row.cell().threads()),
        new Field("write_percent", row -> row.cell().writePercent()),
        new Field("hold_ns", row -> row.cell().hold().nanos()),
        new Field("hold_rounds", row -> row.cell().hold().rounds()),
        new Field("think_ns", row -> row.cell().think().nanos()),
        new Field("think_rounds", row -> row.cell().think().rounds()),
        new Field("virtual", row -> settings.virtual()),
        new Field("busy_threads", row -> settings.busy()),
        new Field("rate", row -> settings.rate()),
        new Field("status", row -> row.status().label()),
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
        new Field("note", Row::note),
        new Field("workload", row -> row.cell().shape().workload().label()),
        new Field("stripes", row -> row.cell().shape().stripes()),
        new Field("producers", row -> row.cell().shape().producers()),
        new Field("consumers", row -> row.cell().shape().consumers()),
        new Field("capacity", row -> row.cell().shape().capacity()),
        new Field("permits", row -> row.cell().shape().permits()),
        figure("ratio_to_unfair", Row.Figures::ratioToUnfair),
        figure("longest_op_ns", Row.Figures::longestOperation),
        figure("longest_op_to_unfair", Row.Figures::longestOperationToUnfair),
        new Field(
            "request",
            row ->
                row.cell().shape().request() == null ? null : row.cell().shape().request().label()),
        percentile("wait_samples", Waits::samples),
        figure("wait_p50_to_fair", figures -> figures.waitsToFair().p50()),
        figure("wait_p99_to_fair", figures -> figures.waitsToFair().p99()),
        figure("wait_max_to_fair", figures -> figures.waitsToFair().max()),
        figure("wait_p50_to_unfair", figures -> figures.waitsToUnfair().p50()),
        figure("wait_p99_to_unfair", figures -> figures.waitsToUnfair().p99()),
        figure("wait_max_to_unfair", figures -> figures.waitsToUnfair().max()),
        new Field("skewed", row -> row.cell().shape().skewed()),
        new Field("cold", row -> settings.cold()),
        new Field("seed", row -> result.seed()),
        new Field("command", Row::command),
        new Field("missed_rate", Row::missedRate),
        new Field("sleep_ns", row -> row.cell().sleepNanos()),
        new Field("limit_ns", row -> row.cell().limitNanos()),
        search("highest_rate", search -> search.highestRate().median()),
        search("highest_rate_to_fair", Row.SearchFigures::toFair),
        search("highest_rate_to_unfair", Row.SearchFigures::toUnfair));
  }

  private static Field search(String name, Function<Row.SearchFigures, @Nullable Object> value) {
    return figure(name, figures -> figures.search() == null ? null : value.apply(figures.search()));
  }

  private static Field figure(String name, Function<Row.Figures, @Nullable Object> value) {
    return new Field(name, row -> row.figures() == null ? null : value.apply(row.figures()));
  }

  private static Field percentile(String name, Function<Waits, Double> value) {
    return figure(
        name, figures -> figures.waitNanos() == null ? null : value.apply(figures.waitNanos()));
  }

  private static String text(@Nullable Object value) {
    if (value instanceof Double number) {
      return BigDecimal.valueOf(number)
          .setScale(4, RoundingMode.HALF_UP)
          .stripTrailingZeros()
          .toPlainString();
    }
    String plain = value == null ? "" : value.toString();
    // A spreadsheet would run text that starts like a formula.
    return plain.matches("(?s)\\s*[=+@-].*") ? "'" + plain : plain;
  }
}
