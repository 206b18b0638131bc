package io.starvefree.agent.meter;

import java.util.concurrent.TimeUnit;
import org.HdrHistogram.AtomicHistogram;

/** A histogram of times up to a day, good to 7% or 16 ns, in a fixed 5 kB. */
final class Durations {
  private static final long FINEST = 16;
  private static final long LONGEST = TimeUnit.DAYS.toNanos(1);

  private final AtomicHistogram histogram = new AtomicHistogram(FINEST, LONGEST, 1);

  void add(long nanos, long times) {
    histogram.recordValueWithCount(Math.max(0, Math.min(nanos, LONGEST)), times);
  }

  /** Copies the counts one by one, which unlike the histogram's own copy is safe beside writers. */
  Durations copy() {
    Durations copy = new Durations();
    for (long nanos = 0; nanos <= LONGEST; nanos = histogram.nextNonEquivalentValue(nanos)) {
      long times = histogram.getCountAtValue(nanos);
      if (times > 0) {
        copy.add(nanos, times);
      }
    }
    return copy;
  }

  long count() {
    return histogram.getTotalCount();
  }

  long percentile(double percent) {
    return count() == 0
        ? 0
        : histogram.medianEquivalentValue(histogram.getValueAtPercentile(percent));
  }
}
