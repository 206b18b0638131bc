package io.starvefree.lab.compare.print;

import io.starvefree.lab.compare.measure.Row;
import io.starvefree.lab.compare.plan.Policy;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The rows of one policy, of which {@link Means} and {@link RequestMeans} are made. */
record PolicyRows(String policy, List<Row> rows) {

  /** Sums up the rows of each policy that was run. */
  static <T> List<T> summarise(List<Row> rows, Function<PolicyRows, T> summary) {
    return Tables.groups(rows, row -> Policy.titleOf(row.lock())).entrySet().stream()
        .map(group -> summary.apply(new PolicyRows(group.getKey(), group.getValue())))
        .toList();
  }

  List<String> locks() {
    return rows.stream().map(Row::lock).distinct().toList();
  }

  @Nullable Ratios ratios(Function<Row.Figures, @Nullable Double> figure) {
    return Ratios.of(rows, figure);
  }
}
