package io.starvefree.tests.cores;

import java.util.List;
import java.util.function.ToDoubleFunction;

/** One lock's figures as multiples of another's. */
record Ratios(double throughput, double wait99, double processorTime) {
  static Ratios of(Figures lock, Figures peer) {
    return new Ratios(
        lock.operationsPerSecond() / peer.operationsPerSecond(),
        lock.wait99() / peer.wait99(),
        lock.processorTimePerOperation() / peer.processorTimePerOperation());
  }

  static Ratios geometricMean(List<Ratios> all) {
    return new Ratios(
        geometricMean(all, Ratios::throughput),
        geometricMean(all, Ratios::wait99),
        geometricMean(all, Ratios::processorTime));
  }

  private static double geometricMean(List<Ratios> all, ToDoubleFunction<Ratios> figure) {
    return StrictMath.exp(
        all.stream().mapToDouble(figure).map(StrictMath::log).average().orElseThrow());
  }

  /** The worst of each ratio, which may come from three different loads. */
  static Ratios worst(List<Ratios> all) {
    return new Ratios(
        all.stream().mapToDouble(Ratios::throughput).min().orElseThrow(),
        all.stream().mapToDouble(Ratios::wait99).max().orElseThrow(),
        all.stream().mapToDouble(Ratios::processorTime).max().orElseThrow());
  }
}
