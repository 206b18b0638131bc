package io.starvefree.lab.compare.plan;

import io.starvefree.lab.cli.Numbers;
import io.starvefree.lab.cli.Times;
import java.util.Optional;

/**
 * The arithmetic of a load, which holds for the best of locks.
 *
 * @param cell the load
 * @param processors those of the machine
 */
public record Demand(Cell cell, int processors) {
  /** Rounding must not make a load that just fits into one that does not. */
  private static final double TOLERANCE = 1.001;

  /** Takes this machine's processors. */
  public Demand(Cell cell) {
    this(cell, Runtime.getRuntime().availableProcessors());
  }

  /**
   * Gives the operations a second that the load asks for: its rate, or all that its threads can do.
   */
  public double asked() {
    return cell.rate() > 0 ? (double) cell.rate() : threadsAllow();
  }

  /** Gives the most operations a second that the lock, the threads and the processors all allow. */
  public double ceiling() {
    return Math.min(lockAllows(true), Math.min(threadsAllow(), 1e9 * processors / workNanos()));
  }

  /** Gives the share of the time that the load would keep a mutex held. It can be over one. */
  public double lockShare() {
    return asked() / lockAllows(false);
  }

  /**
   * Gives the processors that the load keeps busy, at the rate that the lock and the threads allow.
   */
  double processorsNeeded() {
    return Math.min(asked(), Math.min(lockAllows(true), threadsAllow())) * workNanos() / 1e9;
  }

  boolean lacksProcessors() {
    return processorsNeeded() > TOLERANCE * processors;
  }

  /** Says why no lock can give the load what it asks for, if the holds alone rule that out. */
  public Optional<String> lockLimit(boolean readersShare) {
    double allowed = lockAllows(readersShare);
    if (asked() <= TOLERANCE * allowed) {
      return Optional.empty();
    }
    int permits = cell.shape().permits();
    String subject =
        permits > 0
            ? "any semaphore of " + Cell.plural(permits, "permit")
            : readersShare && cell.writePercent() < 100
                ? "any lock, with " + Percent.format(cell.writePercent()) + "% writes,"
                : "any mutex";
    return Optional.of(
        "a hold of %s caps %s at %s a second"
            .formatted(
                Times.format((double) cell.hold().nanos()), subject, Numbers.count(allowed)));
  }

  /** Says why the load has too few threads for its rate, if it has. */
  public Optional<String> threadLimit() {
    return asked() <= TOLERANCE * threadsAllow()
        ? Optional.empty()
        : Optional.of(
            "an operation takes %s, which caps %s at %s a second"
                .formatted(
                    Times.format((double) cell.operationNanos()),
                    cell.describeThreads(),
                    Numbers.count(threadsAllow())));
  }

  /** Says why this machine has too few processors for the load, if it has. */
  public Optional<String> processorLimit() {
    return lacksProcessors()
        ? Optional.of(
            "its work needs %s cores, and this machine has %d"
                .formatted(Numbers.threeDigits(processorsNeeded()), processors))
        : Optional.empty();
  }

  private double lockAllows(boolean readersShare) {
    double exclusive = readersShare ? cell.writePercent() / 100 : 1;
    return 1e9 * Math.max(1, cell.shape().permits()) / (exclusive * (double) cell.hold().nanos());
  }

  private double threadsAllow() {
    return 1e9 * cell.threads() / (double) Math.max(1, cell.operationNanos());
  }

  private double workNanos() {
    return (double) Math.max(1, cell.hold().nanos() + cell.think().nanos());
  }
}
