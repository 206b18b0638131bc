package io.starvefree.lab.workload;

import java.util.concurrent.TimeUnit;
import org.HdrHistogram.Histogram;

/** One worker's waits, in nanoseconds. */
public final class WaitLog {
  private static final long LONGEST_WAIT = TimeUnit.HOURS.toNanos(2);
  private static final int BACKLOG_STEPS = 200;

  private final Histogram histogram;
  private long longest;

  /** Makes the log of one of so many workers. */
  WaitLog(int threads) {
    // Two digits take 37 kB a thread.
    histogram = new Histogram(LONGEST_WAIT, threads <= 2_000 ? 2 : 1);
  }

  void record(long wait) {
    record(wait, 1);
  }

  /**
   * Records operations that fell due, an interval apart, and were never started. The first was so
   * late when the measurement ended.
   */
  void recordBacklog(long late, double interval) {
    long missed = late < 0 ? 0 : 1 + (long) ((double) late / interval);
    long perStep = 1 + missed / BACKLOG_STEPS;
    for (long done = 0; done < missed; done += perStep) {
      record(late - (long) (interval * (double) done), Math.min(perStep, missed - done));
    }
  }

  private void record(long wait, long count) {
    longest = Math.max(longest, wait);
    histogram.recordValueWithCount(Math.max(0, Math.min(wait, LONGEST_WAIT)), count);
  }

  /** Gives the waits, rounded. */
  public Histogram histogram() {
    return histogram;
  }

  /** Gives the longest wait, unrounded. */
  public long longest() {
    return longest;
  }
}
