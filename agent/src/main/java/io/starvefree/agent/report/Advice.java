package io.starvefree.agent.report;

import io.starvefree.agent.bridge.Kind;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** A place's verdict, and one sentence on what to do about it. */
public record Advice(String verdict, String sentence) {
  public static final String LONG_HOLD = "long hold";
  public static final String SMALL_POOL = "small pool";
  public static final String STARVATION = "starvation";
  public static final String CONVOY = "convoy";
  public static final String CONTENTION = "contention";
  public static final String WAITING = "waiting";
  public static final String MINOR = "minor";
  public static final String IDLE = "idle";

  static final List<String> FAULTS = List.of(LONG_HOLD, SMALL_POOL, STARVATION, CONVOY);

  private static final String STARVES = "starves";
  private static final String SLOW = "slow";
  private static final String FINE = "fine";
  private static final List<String> VERDICTS = List.of(STARVES, CONVOY, SLOW, FINE);

  /** Above a time slice, which any thread may lose. */
  private static final long LONG_NANOS = TimeUnit.MILLISECONDS.toNanos(10);

  /** Above what the count can be off by. */
  private static final long MANY_OVERTAKES = 10;

  /** About what it takes to wake a thread. */
  private static final long SHORT_HOLD_NANOS = TimeUnit.MICROSECONDS.toNanos(10);

  private static final long MANY_WAITS = 1_000;

  /** By verdict, then by how long a waiter starved, then by how long one waited. */
  public static final Comparator<Report.Row> WORST_FIRST =
      Comparator.comparingInt((Report.Row row) -> VERDICTS.indexOf(row.verdict()))
          .thenComparingLong(row -> -row.waits().longestStarvedNanos())
          .thenComparingLong(row -> -row.waits().longestNanos())
          .thenComparingLong(row -> -row.acquisitions())
          .thenComparing(Report.Row::place);

  /** Tells whether a wait was long, with later threads going first. */
  public static boolean isStarved(long nanos, long overtakes) {
    return nanos >= LONG_NANOS && overtakes >= MANY_OVERTAKES;
  }

  /**
   * Judges a place.
   *
   * @param ours whether one of our locks stood in
   * @param fair whether the JDK's class, if that ran, was fair
   */
  public static Advice of(
      Kind kind,
      boolean ours,
      boolean fair,
      long acquisitions,
      Report.Waits waits,
      @Nullable Long holdNanos) {
    if (waits.count() == 0) {
      return new Advice(FINE, "Nothing to do, since no thread had to wait.");
    }
    if (waits.longestStarvedNanos() > 0) {
      return starved(kind, ours, fair);
    }
    boolean shortHolds = holdNanos != null && holdNanos < SHORT_HOLD_NANOS;
    if (fair && shortHolds && waits.count() >= Math.max(MANY_WAITS, acquisitions / 2)) {
      return new Advice(
          CONVOY,
          "Strict order makes most threads sleep for a short hold, so unless the order matters, try "
              + replacement(kind)
              + " with its default policy.");
    }
    if (waits.longestNanos() < LONG_NANOS) {
      return new Advice(FINE, "Nothing to do, since every wait was under 10 ms.");
    }
    if (kind == Kind.SEMAPHORE) {
      return new Advice(
          SLOW,
          "Threads waited long but in turn, so add permits, or do nothing if they were waiting for"
              + " a signal.");
    }
    return new Advice(
        SLOW,
        "Threads waited long but in turn, so another lock will not help: look for a long hold, or"
            + " for more busy threads than processors.");
  }

  private static Advice starved(Kind kind, boolean ours, boolean fair) {
    if (ours) {
      return new Advice(
          SLOW,
          "Overtaking stayed within the bound, so for shorter waits take a stricter policy, or run fewer busy threads.");
    }
    if (fair) {
      return new Advice(
          STARVES,
          "Untimed tries ignore this lock's fairness and kept passing a waiter, so give them a timeout of zero, or try "
              + replacement(kind)
              + ".");
    }
    return new Advice(
        STARVES,
        "Later threads kept passing a waiter, so try "
            + replacement(kind)
            + " here, with locks=starvefree.");
  }

  private static String replacement(Kind kind) {
    return switch (kind) {
      case MUTEX -> "StarveFreeLock";
      case READ_WRITE -> "StarveFreeReadWriteLock";
      case SEMAPHORE -> "StarveFreeSemaphore";
    };
  }
}
