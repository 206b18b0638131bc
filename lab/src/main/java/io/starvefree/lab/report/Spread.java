package io.starvefree.lab.report;

import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;

/** One figure over the rounds: its median and extremes, and its value in each. */
public record Spread(double median, double min, double max, List<Double> rounds) {

  /** Summarises a figure of one or more rounds. */
  public static <T> Spread of(List<T> rounds, ToDoubleFunction<T> figure) {
    double[] sorted = rounds.stream().mapToDouble(figure).sorted().toArray();
    int last = sorted.length - 1;
    double median = (sorted[last / 2] + sorted[sorted.length / 2]) / 2;
    return new Spread(
        median, sorted[0], sorted[last], rounds.stream().map(figure::applyAsDouble).toList());
  }

  /** Writes the median, and the extremes if the rounds differ. */
  public String describe(DoubleFunction<String> format) {
    String least = format.apply(min);
    String most = format.apply(max);
    return least.equals(most) ? least : format.apply(median) + " (" + least + "-" + most + ")";
  }

  /** Tells whether the two ranges have a value in common. */
  public boolean overlaps(Spread other) {
    return min <= other.max && other.min <= max;
  }

  /** Gives the distance between the extremes, as a percentage of the median. */
  public double percent() {
    return median == 0 ? 0 : 100 * (max - min) / median;
  }
}
