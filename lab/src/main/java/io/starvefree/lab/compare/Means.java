package io.starvefree.lab.compare;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One policy's ratios over a set of loads. A ratio that any of its loads lacks is null, so that a
 * failure cannot lift a mean.
 *
 * @param policy its name
 * @param locks the locks that stood for it
 * @param loads the number of loads that they ran
 * @param ratioToUnfair throughput, against the JDK's unfair class
 * @param ratioToFair throughput, against the JDK's fair class
 * @param longestOperationToUnfair the longest operation, in the loads with many threads only
 * @param worstLoad the command that runs the load with the lowest ratio to the unfair class
 */
record Means(
    String policy,
    List<String> locks,
    int loads,
    @Nullable Ratios ratioToUnfair,
    @Nullable Ratios ratioToFair,
    @Nullable Ratios longestOperationToUnfair,
    @Nullable String worstLoad) {

  /** With fewer threads, the longest operation says more about the scheduler than the lock. */
  static final int MANY_THREADS = 64;

  /** One ratio over several loads. */
  record Ratios(double geometricMean, double min, double max) {}

  static Means of(String policy, List<Row> rows) {
    List<Row> crowded = rows.stream().filter(row -> row.cell().threads() >= MANY_THREADS).toList();
    return new Means(
        policy,
        rows.stream().map(Row::lock).distinct().toList(),
        rows.size(),
        ratios(rows, Row.Figures::ratioToUnfair),
        ratios(rows, Row.Figures::ratioToFair),
        ratios(crowded, Row.Figures::longestOperationToUnfair),
        worstLoad(rows));
  }

  /** Gives null if a load has no ratio, and for the unfair class itself. */
  private static @Nullable String worstLoad(List<Row> rows) {
    String worst = null;
    double lowest = Double.POSITIVE_INFINITY;
    for (Row row : rows) {
      Double ratio = row.figures() == null ? null : row.figures().ratioToUnfair();
      if (ratio == null || row.lock().equals(row.unfairPeer())) {
        return null;
      }
      if (ratio < lowest) {
        lowest = ratio;
        worst = row.command();
      }
    }
    return worst;
  }

  static @Nullable Ratios ratios(List<Row> rows, Function<Row.Figures, @Nullable Double> figure) {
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
}
