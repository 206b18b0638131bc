package io.starvefree.tests.cores;

import io.starvefree.tests.cores.machine.Window;
import java.util.Arrays;
import org.HdrHistogram.Histogram;

/** Times the waits that overlap the window. One that is unfinished at the end counts up to then. */
final class Waits {
  private static final double NOT_WAITING = Double.POSITIVE_INFINITY;

  private final Histogram histogram = new Histogram(3);
  private final Window window;
  private final double[] waitingSince;

  Waits(int threads, Window window) {
    this.window = window;
    waitingSince = new double[threads];
    Arrays.fill(waitingSince, NOT_WAITING);
  }

  void begin(int thread, double now) {
    waitingSince[thread] = now;
  }

  void end(int thread, double now) {
    if (now >= window.start() && waitingSince[thread] < window.end()) {
      double wait = Math.min(now, window.end()) - waitingSince[thread];
      histogram.recordValue((long) Math.ceil(wait));
    }
    waitingSince[thread] = NOT_WAITING;
  }

  /** The 99th percentile, once the run is over. It is at least 1, so that it can divide. */
  double finish() {
    for (int thread = 0; thread < waitingSince.length; thread++) {
      end(thread, window.end());
    }
    return (double) Math.max(1, histogram.getValueAtPercentile(99));
  }
}
