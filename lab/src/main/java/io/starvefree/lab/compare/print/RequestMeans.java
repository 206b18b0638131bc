package io.starvefree.lab.compare.print;

import io.starvefree.lab.compare.measure.Row;
import java.util.List;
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
public record RequestMeans(
    String policy,
    List<String> locks,
    int loads,
    @Nullable Ratios ratioToUnfair,
    @Nullable Ratios p50ToFair,
    @Nullable Ratios p99ToFair,
    @Nullable Ratios p99ToUnfair) {

  static RequestMeans of(PolicyRows own) {
    return new RequestMeans(
        own.policy(),
        own.locks(),
        own.rows().size(),
        own.ratios(Row.Figures::ratioToUnfair),
        own.ratios(figures -> figures.waitsToFair().p50()),
        own.ratios(figures -> figures.waitsToFair().p99()),
        own.ratios(figures -> figures.waitsToUnfair().p99()));
  }
}
