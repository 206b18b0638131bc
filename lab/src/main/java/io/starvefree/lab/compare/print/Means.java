package io.starvefree.lab.compare.print;

import io.starvefree.lab.compare.measure.Row;
import java.util.List;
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
public record Means(
    String policy,
    List<String> locks,
    int loads,
    @Nullable Ratios ratioToUnfair,
    @Nullable Ratios ratioToFair,
    @Nullable Ratios longestOperationToUnfair,
    @Nullable String worstLoad) {

  /** With fewer threads, the longest operation says more about the scheduler than the lock. */
  static final int MANY_THREADS = 64;

  static Means of(PolicyRows own) {
    List<Row> crowded =
        own.rows().stream().filter(row -> row.cell().threads() >= MANY_THREADS).toList();
    return new Means(
        own.policy(),
        own.locks(),
        own.rows().size(),
        own.ratios(Row.Figures::ratioToUnfair),
        own.ratios(Row.Figures::ratioToFair),
        Ratios.of(crowded, Row.Figures::longestOperationToUnfair),
        worstLoad(own.rows()));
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
}
