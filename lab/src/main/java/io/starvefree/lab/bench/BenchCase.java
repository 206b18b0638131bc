package io.starvefree.lab.bench;

import java.util.Map;

/**
 * One row of {@code bench}: a JMH method with its parameters.
 *
 * @param group the rows that belong side by side
 * @param variant this row within its group
 * @param baseline the variant that its ratio is taken against
 * @param method the benchmark's full name
 */
record BenchCase(
    String group,
    String variant,
    String baseline,
    String method,
    int threads,
    Map<String, String> params) {

  String name() {
    return group + "/" + variant;
  }

  String baselineName() {
    return group + "/" + baseline;
  }
}
