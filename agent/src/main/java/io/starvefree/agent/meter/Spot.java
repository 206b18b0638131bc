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
  private long firstThread = -1;
  private boolean severalThreads;
  private boolean threadsReturn;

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
   */
  synchronized void charge(long thread, long nanos, long waitNanos) {
    lost += nanos;
    longest = Math.max(longest, waitNanos);
    firstThread = firstThread < 0 ? thread : firstThread;
    severalThreads |= thread != firstThread;
  }

  synchronized void chargeStarved(long nanos, long waitNanos) {
    starved += nanos;
    longestStarved = Math.max(longestStarved, waitNanos);
  }

  synchronized void threadReturns() {
    threadsReturn = true;
  }

  synchronized Report.Loss loss(long watchedNanos) {
    // People choose our semaphores to share something out, unless one only wakes a worker.
    boolean sharesOut = kind().matches(".+Semaphore") && severalThreads && threadsReturn;
    Advice advice =
        Advice.of(
            sharesOut ? Way.POOL : key.way(),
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
