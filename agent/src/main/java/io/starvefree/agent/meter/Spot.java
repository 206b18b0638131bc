package io.starvefree.agent.meter;

import io.starvefree.agent.report.Advice;
import io.starvefree.agent.report.Advice.Way;
import io.starvefree.agent.report.Report;
import org.jspecify.annotations.Nullable;

/** A line at which threads wait, whose figures all come from samples. */
final class Spot {
  /** A null site stands for the lines past the limit. */
  record Key(@Nullable Site site, String kind, Way way) {}

  private final Key key;
  private final Tally tally = new Tally();
  private long lost;
  private long longest;
  private long starved;
  private long longestStarved;
  private long lostWhileInUse;

  Spot(Key key) {
    this.key = key;
  }

  Tally tally() {
    return tally;
  }

  String kind() {
    return key.kind();
  }

  /**
   * Adds a thread's waiting.
   *
   * @param waitNanos how long its present wait has lasted
   * @param inUse whether another thread that has waited here is elsewhere now
   */
  synchronized void charge(long nanos, long waitNanos, boolean inUse) {
    lost += nanos;
    longest = Math.max(longest, waitNanos);
    lostWhileInUse += inUse ? nanos : 0;
  }

  synchronized void chargeStarved(long nanos, long waitNanos) {
    starved += nanos;
    longestStarved = Math.max(longestStarved, waitNanos);
  }

  /** A pool makes threads wait only while others have what it lends. Workers often all wait. */
  private Way way() {
    if (key.way() != Way.UNCLEAR) {
      return key.way();
    } else if (kind().matches(".+Semaphore") && lostWhileInUse >= lost / 2) {
      // People choose our semaphores to share something out. Half is enough, since on a busy
      // machine all the threads wait while the next one wakes.
      return Way.POOL;
    }
    // The bar is low, since a borrower that has never had to wait is not known as one.
    return lostWhileInUse >= lost / 10 ? Way.UNCLEAR : Way.IDLE;
  }

  synchronized Report.Loss loss(long watchedNanos) {
    Advice advice =
        Advice.of(
            way(),
            kind(),
            false,
            new Advice.Times(watchedNanos, lost, longest, starved, longestStarved),
            tally.shares(),
            null);
    return new Report.Loss(
        key.site() == null ? Places.OTHERS : key.site().toString(),
        kind(),
        null,
        false,
        true,
        lost,
        advice.cause(),
        advice.sentence(),
        tally.waiter(),
        tally.holder());
  }
}
