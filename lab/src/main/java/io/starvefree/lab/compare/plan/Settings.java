package io.starvefree.lab.compare.plan;

import io.starvefree.lab.catalogue.Idle;
import java.util.List;

/**
 * What is the same in every cell of a run.
 *
 * @param rounds how many times each cell is measured
 * @param durationNanos the length of one measurement
 * @param warmupNanos the length of one burst of warm-up
 * @param timeoutNanos how long threads may take to start, or to stop
 * @param latency whether waits are timed
 * @param rate operations a second in an open loop; zero for a closed loop
 * @param idle the spinners' strategy
 * @param virtual whether the threads are virtual
 * @param busy the number of threads that only burn processor time
 * @param jvmArgs options for the measuring JVMs
 * @param nanosPerRound the time of one round of work on this machine
 * @param cold whether each measurement has a new JVM and no warm-up
 * @param requestsRunLonger whether a request load or a service takes the time that its samples
 *     need, in place of the duration
 */
public record Settings(
    int rounds,
    long durationNanos,
    long warmupNanos,
    long timeoutNanos,
    boolean latency,
    long rate,
    Idle idle,
    boolean virtual,
    int busy,
    List<String> jvmArgs,
    double nanosPerRound,
    boolean cold,
    boolean requestsRunLonger) {

  /** Enough that the 99th percentile is not just the longest wait. */
  private static final int REQUEST_SAMPLES = 500;

  /** A request's mean sleep, with the scheduler's delay. */
  private static final long REQUEST_PAUSE_NANOS = 400_000;

  private static final long SHORTEST_REQUEST_NANOS = 1_000_000_000L;
  private static final long LONGEST_REQUEST_NANOS = 10_000_000_000L;

  /** Gives the length of a cell's measurement, or for a search the most that one step can take. */
  public long durationOf(Cell cell) {
    if (!requestsRunLonger || !(cell.isRequest() || cell.isService())) {
      return durationNanos;
    }
    double rate = cell.isService() ? (double) cell.rate() : inOrderRate(cell);
    long least =
        cell.isService()
            ? Math.max(durationNanos, 10 * cell.operationNanos())
            : SHORTEST_REQUEST_NANOS;
    return Math.min(
        Math.max(least, Math.round(1e9 * REQUEST_SAMPLES / rate)), LONGEST_REQUEST_NANOS);
  }

  /**
   * Gives about how often a second a request is served beside threads that are always busy, by a
   * fair lock. That has it wait for one hold of each.
   */
  public static double inOrderRate(Cell cell) {
    return 1e9 / (double) (REQUEST_PAUSE_NANOS + cell.threads() * cell.hold().nanos());
  }
}
