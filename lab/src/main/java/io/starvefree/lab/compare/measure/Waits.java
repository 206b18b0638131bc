package io.starvefree.lab.compare.measure;

import io.starvefree.lab.report.Spread;
import io.starvefree.lab.workload.Timed;
import io.starvefree.lab.workload.Worker;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.HdrHistogram.Histogram;
import org.jspecify.annotations.Nullable;

/** Percentiles of the wait for the lock, in nanoseconds, and the number of waits. */
public record Waits(
    double p50, double p90, double p99, double p999, double p9999, double max, double samples) {

  /** Pools the waits of the finished workers that timed them. Gives null if there were none. */
  static @Nullable Waits of(List<? extends Worker> workers) {
    List<Timed> clients = new ArrayList<>();
    for (Worker worker : workers) {
      if (worker instanceof Timed client) {
        clients.add(client);
      }
    }
    if (clients.isEmpty()) {
      return null;
    }
    Histogram all = new Histogram(clients.get(0).waits().histogram());
    long longest = 0;
    for (Timed client : clients) {
      all.add(client.waits().histogram());
      longest = Math.max(longest, client.waits().longest());
    }
    if (all.getTotalCount() == 0) {
      return null;
    }
    return new Waits(
        at(all, 50, longest),
        at(all, 90, longest),
        at(all, 99, longest),
        at(all, 99.9, longest),
        at(all, 99.99, longest),
        (double) longest,
        (double) all.getTotalCount());
  }

  /** Takes the median of each figure over the rounds. Gives null if there were none. */
  static @Nullable Waits median(List<Waits> rounds) {
    if (rounds.isEmpty()) {
      return null;
    }
    return new Waits(
        median(rounds, Waits::p50),
        median(rounds, Waits::p90),
        median(rounds, Waits::p99),
        median(rounds, Waits::p999),
        median(rounds, Waits::p9999),
        median(rounds, Waits::max),
        median(rounds, Waits::samples));
  }

  private static double median(List<Waits> rounds, ToDoubleFunction<Waits> figure) {
    return Spread.of(rounds, figure).median();
  }

  /** The histogram rounds up, which must not lift a percentile above the maximum. */
  private static double at(Histogram waits, double percentile, long longest) {
    return (double) Math.min(waits.getValueAtPercentile(percentile), longest);
  }
}
