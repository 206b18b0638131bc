package io.starvefree.lab.compare.plan;

import io.starvefree.lab.cli.Numbers;
import java.util.List;
import java.util.stream.Stream;

/**
 * The load that {@code choose} measures for one that is too large or too slow to measure in a
 * minute. Threads come to its lock as they would in the real one, as far as that can be kept.
 *
 * @param cell the load to measure
 * @param changes a sentence for each way in which it differs; none if it is the real one
 */
public record StandIn(Cell cell, List<String> changes) {
  private static final int MOST_THREADS = 256;

  /** A load whose threads can all have a turn in this time is measured as it is. */
  private static final long SHORT_TURN_NANOS = 10_000_000;

  /** A measurement ends with a last turn for every thread, which may take this long. */
  private static final long LONGEST_TURN_NANOS = 50_000_000;

  private static final long LONGEST_HOLD_NANOS = 1_000_000;

  /** A shorter sleep is mostly the scheduler's delay. */
  private static final long SHORTEST_SLEEP_NANOS = 100_000;

  /** With fewer operations a second, a measurement has next to none. */
  private static final double LEAST_RATE = 100;

  /** Such a load is sped up to this rate, or until it keeps the lock for this share of the time. */
  private static final double BRISK_RATE = 1_000;

  private static final double BRISK_SHARE = 0.1;

  /** Finds the load to measure on a machine. */
  public static StandIn of(Cell real, int processors, double nanosPerRound) {
    StandIn same = new StandIn(real, List.of());
    boolean fits =
        real.threads() <= MOST_THREADS
            && real.threads() * (real.hold().nanos() + real.think().nanos()) <= SHORT_TURN_NANOS
            && new Demand(real, processors).asked() >= LEAST_RATE;
    return fits
        ? same
        : same.withShortHolds(nanosPerRound)
            .withSleepForWork(processors)
            .withFewerThreads(processors)
            .withEnoughOperations(nanosPerRound);
  }

  private StandIn withShortHolds(double nanosPerRound) {
    double factor = (double) cell.hold().nanos() / LONGEST_HOLD_NANOS;
    if (factor <= 1) {
      return this;
    }
    return changed(
        new Cell(
            cell.threads(),
            cell.writePercent(),
            Effort.of(LONGEST_HOLD_NANOS, nanosPerRound),
            Effort.of(Math.round((double) cell.think().nanos() / factor), nanosPerRound),
            cell.shape(),
            Math.round((double) cell.sleepNanos() / factor),
            Math.round((double) cell.rate() * factor),
            0),
        "Every time is divided by "
            + Numbers.threeDigits(factor)
            + ", so the lock is as busy, but its waits are shorter.");
  }

  private StandIn withSleepForWork(int processors) {
    long think = cell.think().nanos();
    boolean tooMuch = new Demand(cell, processors).lacksProcessors() || think > SHORT_TURN_NANOS;
    return tooMuch && think >= SHORTEST_SLEEP_NANOS
        ? changed(
            paced(cell.threads(), new Effort(0, 0), cell.sleepNanos() + think, cell.rate()),
            "The threads sleep in place of the work between holds, so they come to the lock as if each had a core.")
        : this;
  }

  private StandIn withFewerThreads(int processors) {
    long turn = Math.max(1, cell.hold().nanos() + cell.think().nanos() / processors);
    int threads = (int) Math.min(MOST_THREADS, LONGEST_TURN_NANOS / turn);
    if (threads >= cell.threads()) {
      return this;
    }
    long saved = cell.operationNanos() - cell.operationNanos() * threads / cell.threads();
    long sleep = Math.max(0, cell.sleepNanos() - saved);
    return changed(
        paced(threads, cell.think(), sleep, cell.rate()),
        "There are fewer threads"
            + (sleep > 0
                ? ", which sleep less, so the lock is as busy."
                : ", so fewer can be waiting at once."));
  }

  private StandIn withEnoughOperations(double nanosPerRound) {
    double asked = new Demand(cell).asked();
    if (asked >= LEAST_RATE) {
      return this;
    }
    long hold = cell.hold().nanos();
    double rate = Math.min(BRISK_RATE, BRISK_SHARE * 1e9 / (double) hold);
    long between = Math.max(0, Math.round((double) cell.operationNanos() * asked / rate) - hold);
    long think = Math.min(cell.think().nanos(), between);
    long sleep = Math.min(cell.sleepNanos(), between - think);
    return changed(
        paced(
            cell.threads(),
            Effort.of(think, nanosPerRound),
            sleep,
            cell.rate() > 0 ? Math.round(rate) : 0),
        "Operations come more often, so that there are enough to measure.");
  }

  private Cell paced(int threads, Effort think, long sleepNanos, long rate) {
    return new Cell(
        threads, cell.writePercent(), cell.hold(), think, cell.shape(), sleepNanos, rate, 0);
  }

  private StandIn changed(Cell next, String change) {
    return new StandIn(next, Stream.concat(changes.stream(), Stream.of(change)).toList());
  }
}
