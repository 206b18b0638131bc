package io.starvefree.lab.compare.print;

import io.starvefree.lab.cli.Numbers;
import io.starvefree.lab.cli.Times;
import io.starvefree.lab.compare.measure.Row;
import io.starvefree.lab.compare.measure.Waits;
import io.starvefree.lab.report.Spread;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A column of a table of text.
 *
 * @param heading begins with {@code >} if the column is aligned to the right
 * @param <T> what a line of the table stands for
 */
record Column<T>(String heading, Function<T, String> text) {
  static final Column<Row> LOCK = new Column<>("lock", Row::lock);
  static final Column<Row> PROMISE = new Column<>("promise", Row::promise);
  static final Column<Row.Figures> SPEED =
      new Column<>(">ops/s", figures -> Numbers.count(figures.opsPerSecond().median()));
  static final Column<Row.Figures> SPREAD = spread(Row.Figures::opsPerSecond);
  static final Column<Row.Figures> CPU = time("CPU/op", Row.Figures::cpuNanosPerOp);
  static final Column<Row.Figures> SAMPLES =
      number(
          "samples",
          figures -> figures.waitNanos() == null ? null : figures.waitNanos().samples(),
          samples -> String.valueOf(Math.round(samples)));

  /** Shows a dash where there is no value. */
  static <T> Column<T> number(
      String heading, Function<T, @Nullable Double> value, DoubleFunction<String> format) {
    return new Column<>(
        ">" + heading,
        line -> {
          Double number = value.apply(line);
          return number == null ? "-" : format.apply(number);
        });
  }

  static <T> Column<T> ratio(String heading, Function<T, @Nullable Double> value) {
    return number(heading, value, Numbers::ratio);
  }

  static Column<Row.Figures> time(String heading, Function<Row.Figures, @Nullable Double> value) {
    return number(heading, value, Times::format);
  }

  static Column<Row.Figures> waited(String heading, Function<Waits, Double> percentile) {
    return time(
        heading,
        figures -> figures.waitNanos() == null ? null : percentile.apply(figures.waitNanos()));
  }

  /** Gives a percentile of the requests, and its ratios to the JDK's two classes. */
  static List<Column<Row.Figures>> waitedBesidePeers(
      String heading,
      Function<Waits, Double> percentile,
      Function<Row.WaitRatios, @Nullable Double> ratio) {
    return List.of(
        waited(heading, percentile),
        ratio("vs fair", figures -> ratio.apply(figures.waitsToFair())),
        ratio("vs unfair", figures -> ratio.apply(figures.waitsToUnfair())));
  }

  static Column<Row.Figures> spread(Function<Row.Figures, @Nullable Spread> figure) {
    return new Column<>(
        ">spread",
        figures -> {
          Spread rounds = figure.apply(figures);
          return rounds == null || rounds.rounds().size() == 1
              ? "-"
              : Math.round(rounds.percent()) + "%";
        });
  }

  static <T> Column<T> range(String heading, Function<T, @Nullable Ratios> value) {
    return new Column<>(
        heading,
        line -> {
          Ratios ratios = value.apply(line);
          return ratios == null ? "-" : ratios.describe();
        });
  }
}
