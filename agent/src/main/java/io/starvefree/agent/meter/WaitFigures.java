package io.starvefree.agent.meter;

import io.starvefree.agent.report.Advice;
import io.starvefree.agent.report.Report;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** The waits of one place. A waiter adds to them while it holds its lock, so they never block. */
final class WaitFigures {
  private final Durations durations = new Durations();
  private final AtomicLong gaveUp = new AtomicLong();
  private final AtomicLong longest = new AtomicLong();
  private final AtomicLong longestStarved = new AtomicLong();
  private final AtomicReference<Report.@Nullable Waiter> worst = new AtomicReference<>();

  /** Called by the waiter. Its stack is taken only for a new record of overtakes. */
  void add(OpenWait wait, long nanos, long overtakes, boolean served) {
    durations.add(nanos, 1);
    if (!served) {
      gaveUp.incrementAndGet();
    }
    raise(longest, nanos);
    if (Advice.isStarved(nanos, overtakes)) {
      raise(longestStarved, nanos);
    }
    Report.Waiter own = null;
    for (var seen = worst.get(); seen == null || overtakes > seen.overtakes(); seen = worst.get()) {
      own = own == null ? wait.describe(nanos, overtakes) : own;
      worst.compareAndSet(seen, own);
    }
  }

  private static void raise(AtomicLong most, long value) {
    for (long seen = most.get(); value > seen; seen = most.get()) {
      most.compareAndSet(seen, value);
    }
  }

  Report.Waits summarise(List<OpenWait> open) {
    // A wait that ends from here on is either in the copy or counted below, and never in both.
    Durations all = durations.copy();
    long max = longest.get();
    long starved = longestStarved.get();
    long stillWaiting = 0;
    Report.Waiter waiter = worst.get();
    for (OpenWait wait : open) {
      long nanos = wait.nanos();
      long overtakes = wait.overtakes();
      Report.Waiter rival =
          isWorse(nanos, overtakes, waiter) ? describe(wait, nanos, overtakes) : null;
      if (!wait.hasEnded()) {
        stillWaiting++;
        all.add(nanos, 1);
        max = Math.max(max, nanos);
        starved = Advice.isStarved(nanos, overtakes) ? Math.max(starved, nanos) : starved;
        waiter = rival == null ? waiter : rival;
      }
    }
    return new Report.Waits(
        all.count(),
        gaveUp.get(),
        stillWaiting,
        Math.min(max, all.percentile(50)),
        Math.min(max, all.percentile(99)),
        max,
        starved,
        waiter == null ? 0 : waiter.overtakes(),
        waiter);
  }

  private static boolean isWorse(long nanos, long overtakes, Report.@Nullable Waiter than) {
    return than == null
        || overtakes > than.overtakes()
        || (overtakes == than.overtakes() && nanos > than.waitNanos());
  }

  /** A subclass of {@code Thread} may refuse to give its stack. */
  private static Report.Waiter describe(OpenWait wait, long nanos, long overtakes) {
    try {
      return wait.describe(nanos, overtakes);
    } catch (RuntimeException refused) {
      return new Report.Waiter("unknown", null, overtakes, nanos, true, List.of());
    }
  }
}
