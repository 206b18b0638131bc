package io.starvefree.lab.compare;

import io.starvefree.lab.compare.Means.Ratios;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One policy's ratios over the request loads. As in {@link Means}, a ratio that any load lacks is
 * null.
 *
 * @param policy its name
 * @param locks the locks that stood for it
 * @param loads the number of loads that they ran
 * @param ratioToUnfair the busy threads' throughput, against the JDK's unfair class
 * @param p50ToFair the request's median wait, against the JDK's fair class
 * @param p99ToFair its 99th percentile, against the fair class
 * @param p99ToUnfair its 99th percentile, against the unfair class
 */
record RequestMeans(
    String policy,
    List<String> locks,
    int loads,
    @Nullable Ratios ratioToUnfair,
    @Nullable Ratios p50ToFair,
    @Nullable Ratios p99ToFair,
    @Nullable Ratios p99ToUnfair) {

  static RequestMeans of(String policy, List<Row> rows) {
    return new RequestMeans(
        policy,
        rows.stream().map(Row::lock).distinct().toList(),
        rows.size(),
        Means.ratios(rows, Row.Figures::ratioToUnfair),
        waits(rows, request -> request.toFair().p50()),
        waits(rows, request -> request.toFair().p99()),
        waits(rows, request -> request.toUnfair().p99()));
  }

  private static @Nullable Ratios waits(
      List<Row> rows, Function<Row.RequestFigures, @Nullable Double> ratio) {
    return Means.ratios(
        rows, figures -> figures.request() == null ? null : ratio.apply(figures.request()));
  }
}
