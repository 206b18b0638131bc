package io.starvefree.lab.compare.measure;

import org.jspecify.annotations.Nullable;

/**
 * What one trial found.
 *
 * @param status how the lock fared
 * @param note why, unless it fared well
 * @param counts what was counted; null if the trial did not end properly
 * @param waits the waits, if they were timed
 * @param longestOperation in nanoseconds, in a load shaped like a program
 * @param search if it was one; the rest is then that of its highest rate, or of its lowest if none
 *     passed
 */
public record Measurement(
    Status status,
    String note,
    @Nullable Counts counts,
    @Nullable Waits waits,
    @Nullable Long longestOperation,
    @Nullable Search search) {

  /** Describes a trial that was no search. */
  public Measurement(
      Status status,
      String note,
      @Nullable Counts counts,
      @Nullable Waits waits,
      @Nullable Long longestOperation) {
    this(status, note, counts, waits, longestOperation, null);
  }

  public static Measurement unfinished(Status status, String note) {
    return new Measurement(status, note, null, null, null);
  }

  /**
   * The totals of a measurement.
   *
   * @param operations the operations completed
   * @param nanos the time that passed
   * @param cpuNanos the processor time of the JVM, less that of the busy threads
   * @param bytes the bytes allocated
   * @param starvedThreads the threads that completed no operation
   */
  public record Counts(long operations, long nanos, long cpuNanos, long bytes, int starvedThreads) {
    double opsPerSecond() {
      return 1e9 * (double) operations / (double) nanos;
    }

    double cpuNanosPerOp() {
      return (double) cpuNanos / (double) Math.max(1, operations);
    }

    double bytesPerOp() {
      return (double) bytes / (double) Math.max(1, operations);
    }
  }
}
