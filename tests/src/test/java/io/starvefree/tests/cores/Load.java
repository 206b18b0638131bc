package io.starvefree.tests.cores;

import static io.starvefree.tests.cores.Times.MILLISECOND;

import java.math.BigDecimal;

/**
 * A closed loop: each thread thinks, takes the lock, holds it, and releases it.
 *
 * @param writePercent 100 for a mutex or a semaphore, and less for a reader-writer lock
 * @param permits those of a semaphore, and otherwise 0
 * @param think the mean time between operations, which varies by half either way
 * @param miss the machine's cost of a cache miss
 * @param wakeUp the machine's time from an unpark until the thread runs
 */
public record Load(
    int cores,
    int threads,
    double writePercent,
    int permits,
    double hold,
    double think,
    double miss,
    double wakeUp) {

  /** A guess at what a contended lock adds to each hold. It only sizes loads and runs. */
  private static final double OVERHEAD = 200;

  public boolean isSemaphore() {
    return permits > 0;
  }

  public boolean isReadWrite() {
    return writePercent < 100;
  }

  Load withCosts(double newMiss, double newWakeUp) {
    return new Load(cores, threads, writePercent, permits, hold, think, newMiss, newWakeUp);
  }

  Load withThink(double newThink) {
    return new Load(cores, threads, writePercent, permits, hold, newThink, miss, wakeUp);
  }

  /** Roughly the time from one operation to the next, on a good lock that is saturated. */
  double serviceTime() {
    // A write shuts out the readers, and first waits for them. Reads are not quite free.
    double exclusiveShare = Math.min(1, 0.1 + 2 * writePercent / 100);
    return (hold + OVERHEAD) * exclusiveShare / Math.max(1, permits);
  }

  /**
   * How long to measure: for 20,000 operations, but within 20 to 100 ms, unless that would leave
   * under 1,000. Threads that share cores get at least 200 ms, which is many time slices.
   */
  double usualDuration() {
    double gap = Math.max(serviceTime(), (hold + think) / Math.min(threads, cores));
    double shortest = (threads > cores ? 200 : 20) * MILLISECOND;
    return Math.max(Math.max(shortest, 1_000 * gap), Math.min(20_000 * gap, 100 * MILLISECOND));
  }

  /** The options that run this load alone. */
  String asOptions() {
    String writes = BigDecimal.valueOf(writePercent).stripTrailingZeros().toPlainString();
    return ("--cores " + cores)
        + (threads == cores ? "" : " --threads " + threads)
        + (isReadWrite() ? " --write-percent " + writes : "")
        + (isSemaphore() ? " --permits " + permits : "")
        + (" --hold " + Times.format(hold) + " --think " + Times.format(think))
        + (" --miss " + Times.format(miss) + " --wake-up " + Times.format(wakeUp));
  }
}
