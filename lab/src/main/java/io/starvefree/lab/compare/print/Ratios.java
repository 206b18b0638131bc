package io.starvefree.lab.compare.print;

import io.starvefree.lab.cli.Numbers;
import io.starvefree.lab.compare.measure.Row;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One ratio over several loads. */
public record Ratios(double geometricMean, double min, double max) {

  /** Gives null if any row lacks the ratio, so that a failure cannot lift a mean. */
  static @Nullable Ratios of(List<Row> rows, Function<Row.Figures, @Nullable Double> figure) {
    DoubleSummaryStatistics all = new DoubleSummaryStatistics();
    double logs = 0;
    for (Row row : rows) {
      Double ratio = row.figures() == null ? null : figure.apply(row.figures());
      if (ratio == null) {
        return null;
      }
      all.accept(ratio);
      logs += Math.log(ratio);
    }
    return rows.isEmpty()
        ? null
        : new Ratios(Math.exp(logs / rows.size()), all.getMin(), all.getMax());
  }

  String describe() {
    return Numbers.ratio(geometricMean)
        + " ("
        + Numbers.ratio(min)
        + " to "
        + Numbers.ratio(max)
        + ")";
  }
}
