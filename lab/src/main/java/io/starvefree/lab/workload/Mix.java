package io.starvefree.lab.workload;

/**
 * What each thread's operations are like.
 *
 * @param writePercent the share of operations that write
 * @param holdRounds the work inside the lock
 * @param thinkRounds the work between operations
 * @param sleepNanos the time between operations that uses no processor
 */
public record Mix(double writePercent, int holdRounds, int thinkRounds, long sleepNanos) {

  /** Describes operations with no sleep between them. */
  public Mix(double writePercent, int holdRounds, int thinkRounds) {
    this(writePercent, holdRounds, thinkRounds, 0);
  }

  /** Gives the standard workload. */
  public static Mix standard(int writePercent) {
    return new Mix(writePercent, Work.STANDARD_HOLD, Work.STANDARD_THINK);
  }
}
