package io.starvefree.agent.report;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The agent's JSON file. Users keep these, so a field is never renamed, dropped or given another
 * meaning without a new version. The manual's page on the agent describes each.
 */
public record Report(
    int formatVersion,
    String java,
    String locks,
    long startNanos,
    long elapsedNanos,
    boolean atExit,
    List<Row> places,
    List<String> notCovered,
    List<Untransformed> untransformed) {

  /** The version that this build writes. */
  public static final int FORMAT_VERSION = 1;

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
