package io.starvefree.core;

import java.io.InvalidObjectException;
import java.io.Serializable;
import java.time.Duration;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * How often, and for how long, a waiting thread may be overtaken.
 *
 * <p>A thread <em>has arrived</em> once it holds a place in line, which it gets within a bounded
 * number of its own steps. Its wait ends when the lock is granted to it, not when it wakes. A later
 * acquisition that is granted while it still waits <em>overtakes</em> it.
 *
 * <p>The untimed {@code tryLock()} counts like any other acquisition. A thread that already holds
 * the lock and re-enters, upgrades or downgrades is exempt, because making it wait would deadlock.
 *
 * <p>Instances are immutable, and equal when their two limits are.
 */
public final class Fairness implements Serializable {
  // Also the version of the serial form, which is the two fields below.
  private static final long serialVersionUID = 1L;

  private static final Fairness FIFO = new Fairness(0, Duration.ZERO);
  private static final Fairness STANDARD = new Fairness(65_535, Duration.ofMillis(2));

  /** The most overtakes that one waiter suffers. */
  private final int maxOvertakes;

  /** How long overtaking may go on. */
  private final Duration patience;

  private Fairness(int maxOvertakes, Duration patience) {
    Objects.requireNonNull(patience, "patience");
    if (maxOvertakes < 0) {
      throw new IllegalArgumentException("maxOvertakes must not be negative: " + maxOvertakes);
    }
    if (patience.isNegative()) {
      throw new IllegalArgumentException("patience must not be negative: " + patience);
    }
    this.maxOvertakes = maxOvertakes;
    this.patience = patience;
  }

  /**
   * Arrival order: nobody is overtaken, and neighbouring readers enter together.
   *
   * @return the strict policy
   */
  public static Fairness fifo() {
    return FIFO;
  }

  /**
   * The default policy: bounded, with limits chosen by measurement. A release may tune them, but
   * never past 65,536 overtakes and 2 ms.
   *
   * @return the policy of a lock that was given none
   */
  public static Fairness standard() {
    return STANDARD;
  }

  /**
   * Queued threads are served in order, and running threads may overtake them within two limits.
   * Both are ceilings: a lock that is left free goes promptly to the head of the line. If either is
   * zero, nobody is overtaken.
   *
   * @param maxOvertakes the most times that one waiter is overtaken in all, wherever it stands in
   *     line and even if it is never scheduled meanwhile
   * @param patience about how long overtaking may go on before those waiting are served
   * @return the policy
   * @throws IllegalArgumentException if either limit is negative
   */
  public static Fairness bounded(int maxOvertakes, Duration patience) {
    return new Fairness(maxOvertakes, patience);
  }

  /**
   * Tells whether this policy allows no overtaking at all.
   *
   * @return whether either limit is zero
   */
  public boolean isFifo() {
    return maxOvertakes == 0 || patience.isZero();
  }

  /**
   * Gives the bound on overtaking.
   *
   * @return the most times that one waiter is overtaken
   */
  public int maxOvertakes() {
    return maxOvertakes;
  }

  /**
   * Gives the time limit on overtaking.
   *
   * @return about how long overtaking may go on
   */
  public Duration patience() {
    return patience;
  }

  @Override
  @SuppressWarnings("exports") // Users compile without JSpecify, so it is not transitive.
  public boolean equals(@Nullable Object other) {
    return other instanceof Fairness that
        && maxOvertakes == that.maxOvertakes
        && patience.equals(that.patience);
  }

  @Override
  public int hashCode() {
    return 31 * maxOvertakes + patience.hashCode();
  }

  @Override
  public String toString() {
    return equals(FIFO) ? "fifo" : "bounded(" + maxOvertakes + ", " + patience + ")";
  }

  /**
   * Checks a deserialised policy as the factory would.
   *
   * @return an equal policy
   * @throws InvalidObjectException if a limit is missing or negative
   */
  private Object readResolve() throws InvalidObjectException {
    if (maxOvertakes < 0 || patience == null || patience.isNegative()) {
      throw new InvalidObjectException("not a fairness policy: " + maxOvertakes + ", " + patience);
    }
    return this;
  }
}
