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
  private final AtomicLong lost = new AtomicLong();
  private final AtomicLong starvedLost = new AtomicLong();
  private final AtomicLong longest = new AtomicLong();
  private final AtomicLong longestStarved = new AtomicLong();
  private final AtomicReference<Report.@Nullable Waiter> worst = new AtomicReference<>();

  /** The figures, with the sum of all the waits and that of the starved ones. */
  record Summary(Report.Waits waits, long lostNanos, long starvedNanos) {}

  /** One wait, as it stood at some moment. */
  private record Reading(OpenWait of, long nanos, long overtakes) {
    Reading(OpenWait of) {
      this(of, of.nanos(), of.overtakes());
    }

    /** Confirming takes time, so it is done only where the count would show in the report. */
    Reading confirmed(Report.@Nullable Waiter worst) {
      boolean shows = overtakes > (worst == null ? 0 : worst.overtakes()) || starvedNanos() > 0;
      return shows ? new Reading(of, nanos, of.confirm(overtakes)) : this;
    }

    /** A wait that lies wholly in the skipped start or the shutdown does not. */
    boolean counts() {
      return nanos > 0 || of.place().window().isOpen();
    }

    long starvedNanos() {
      return Advice.isStarved(nanos, overtakes) ? nanos : 0;
    }

    /** A stack is taken for each waiter that is worse, so a tie needs twice the wait. */
    boolean isWorse(Report.@Nullable Waiter than) {
      return than == null
          || overtakes > than.overtakes()
          || (overtakes == than.overtakes() && nanos > 2 * than.waitNanos());
    }

    /** A subclass of {@code Thread} may refuse to give its stack. */
    Report.Waiter describe() {
      try {
        return of.describe(nanos, overtakes);
      } catch (RuntimeException refused) {
        return new Report.Waiter("unknown", null, overtakes, nanos, true, List.of());
      }
    }
  }

  /** Called by the waiter. */
  void add(OpenWait wait, boolean served) {
    Reading reading = new Reading(wait).confirmed(worst.get());
    if (!reading.counts()) {
      return;
    }
    Report.Waiter own = null;
    for (var seen = worst.get(); reading.isWorse(seen); seen = worst.get()) {
      own = own == null ? reading.describe() : own;
      worst.compareAndSet(seen, own);
    }
    raise(longest, reading.nanos());
    lost.addAndGet(reading.nanos());
    if (reading.starvedNanos() > 0) {
      raise(longestStarved, reading.nanos());
      starvedLost.addAndGet(reading.nanos());
    }
    if (!served) {
      gaveUp.incrementAndGet();
    }
    durations.add(reading.nanos(), 1);
  }

  private static void raise(AtomicLong most, long value) {
    for (long seen = most.get(); value > seen; seen = most.get()) {
      most.compareAndSet(seen, value);
    }
  }

  /** The open waits are read first, so one that ends meanwhile may count twice but is not lost. */
  Summary summarise(List<OpenWait> open) {
    List<Reading> readings =
        open.stream()
            .map(Reading::new)
            .filter(reading -> reading.counts() && !reading.of().hasEnded())
            .toList();
    Durations all = durations.copy();
    long sum = lost.get();
    long starvedSum = starvedLost.get();
    long max = longest.get();
    long starved = longestStarved.get();
    Report.Waiter waiter = worst.get();
    for (Reading unconfirmed : readings) {
      Reading reading = unconfirmed.confirmed(waiter);
      sum += reading.nanos();
      starvedSum += reading.starvedNanos();
      all.add(reading.nanos(), 1);
      max = Math.max(max, reading.nanos());
      starved = Math.max(starved, reading.starvedNanos());
      waiter = reading.isWorse(waiter) ? reading.describe() : waiter;
    }
    Report.Waits waits =
        new Report.Waits(
            all.count(),
            gaveUp.get(),
            readings.size(),
            Math.min(max, all.percentile(50)),
            Math.min(max, all.percentile(99)),
            max,
            starved,
            waiter == null ? 0 : waiter.overtakes(),
            waiter);
    return new Summary(waits, sum, starvedSum);
  }
}
