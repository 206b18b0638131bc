package io.starvefree.agent.report;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The agent's JSON file. Users keep these, so a field is never renamed, dropped or given another
 * meaning without a new version. The manual's page on the agent describes each.
 *
 * @param skippedNanos null in version 1
 * @param losses null in version 1
 */
public record Report(
    int formatVersion,
    String java,
    String locks,
    long startNanos,
    long elapsedNanos,
    boolean atExit,
    @Nullable Long skippedNanos,
    @Nullable List<Loss> losses,
    List<Row> places,
    List<String> notCovered,
    List<Untransformed> untransformed) {

  /** The version that this build writes. */
  public static final int FORMAT_VERSION = 2;

  /** Finds the exact figures behind a loss, which a sampled one does not have. */
  public @Nullable Row rowOf(Loss loss) {
    return places.stream().filter(loss::isAt).findFirst().orElse(null);
  }

  /**
   * The time that threads lost at one place.
   *
   * @param place the line that made the lock, or if the loss is sampled, the line that waits
   * @param lostNanos the sum of all threads' waits
   * @param cause one of the constants of {@link Advice}
   * @param waiter one of the longest waits
   */
  public record Loss(
      String place,
      String kind,
      @Nullable String queue,
      boolean fair,
      boolean sampled,
      long lostNanos,
      String cause,
      String advice,
      @Nullable Sighting waiter,
      @Nullable Sighting longestHold) {

    /** By the time lost, with idleness after all else. */
    public static final Comparator<Loss> WORST_FIRST =
        Comparator.comparing(Loss::isIdle)
            .thenComparing(loss -> loss.cause().equals(Advice.IDLE))
            .thenComparingLong(loss -> -loss.lostNanos())
            .thenComparing(Loss::place);

    /** Tells whether the threads had nothing else to do, as far as is known. */
    public boolean isIdle() {
      return cause.equals(Advice.IDLE) || cause.equals(Advice.UNCLEAR);
    }

    /** Tells whether the cause is a fault of the program's. */
    public boolean isFault() {
      return Advice.FAULTS.contains(cause);
    }

    /** Tells whether a row has this loss's exact figures. */
    public boolean isAt(Row row) {
      return !sampled
          && place.equals(row.place())
          && kind.equals(row.kind())
          && Objects.equals(queue, row.queue())
          && fair == row.fair();
    }
  }

  /**
   * A thread that was seen to wait or to hold, and its stack meanwhile.
   *
   * @param nanos how long that lasted at least, which is 0 if only one sample saw it
   * @param unfinished whether it was still going on at the last sample
   */
  public record Sighting(String thread, long nanos, boolean unfinished, List<String> stack) {}

  /** One place that makes locks. */
  public record Row(
      String place,
      String kind,
      @Nullable String queue,
      boolean fair,
      String runsOn,
      long locksMade,
      long acquisitions,
      @Nullable Long medianHoldNanos,
      Waits waits,
      String verdict,
      String advice) {}

  /** A place's waits, with those that gave up and those that are still going on. */
  public record Waits(
      long count,
      long gaveUp,
      long stillWaiting,
      long medianNanos,
      long p99Nanos,
      long longestNanos,
      long longestStarvedNanos,
      long mostOvertakes,
      @Nullable Waiter mostOvertaken) {}

  /** One thread's wait. */
  public record Waiter(
      String thread,
      @Nullable String side,
      long overtakes,
      long waitNanos,
      boolean stillWaiting,
      List<String> stack) {}

  /** A class of the JDK that was left alone, so that locks of its kind are missing. */
  public record Untransformed(String className, String reason) {}
}
