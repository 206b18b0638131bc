package io.starvefree.core.internal;

/**
 * Stops a waiter yielding once yields have proved slow, for many times as long as one took. So slow
 * yields cost a small share of the time, however long their cause lasts. Only speed depends on it.
 */
public final class YieldBan {
  /** A yield that lasts this long has given a time slice to a thread that is not waiting. */
  public static final long TIME_SLICE_NANOS = 500_000;

  /** A ban lasts this many times as long as the yield that caused it. */
  public static final int BAN_PER_SLOW_YIELD = 64;

  private static final long LONGEST_BAN_NANOS = 250_000_000;

  private final long slowNanos;
  private final int reach;

  /**
   * When the last slow yield ended, or when the ban that it caused will. Plain and racy: any value
   * bans yields for no longer than the longest ban.
   */
  private long resumeAt;

  /**
   * Creates one that is not in force.
   *
   * @param slowNanos how long a slow yield lasts, at least
   * @param reach a slow yield follows on another if the gap is less than so many times its length
   */
  public YieldBan(long slowNanos, int reach) {
    this.reach = reach;
    this.slowNanos = slowNanos;
  }

  /**
   * {@return whether yields are banned}
   *
   * @param now the monotonic clock
   */
  public boolean isInForce(long now) {
    long left = resumeAt - now;
    return left > 0 && left <= LONGEST_BAN_NANOS;
  }

  /**
   * Notes a yield, and bans more if it was slow and followed on another, or on a ban. One pause of
   * the whole JVM slows many yields, but they overlap, and so count as one.
   *
   * @param start when it began
   * @param end when it ended
   * @return whether it was slow
   */
  public boolean noteYield(long start, long end) {
    long lost = end - start;
    if (lost >= slowNanos && !isInForce(start)) {
      long sinceLast = start - resumeAt;
      boolean again = sinceLast >= 0 && sinceLast < lost * reach;
      resumeAt = end + (again ? Math.min(lost * BAN_PER_SLOW_YIELD, LONGEST_BAN_NANOS) : 0);
    }
    return lost >= slowNanos;
  }
}
