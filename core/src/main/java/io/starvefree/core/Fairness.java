package io.starvefree.core;

import java.io.InvalidObjectException;
import java.io.ObjectStreamField;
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
 * So is a semaphore's try that takes only what no waiter needs.
 *
 * <p>Instances are immutable, and equal when their limits are.
 */
public final class Fairness implements Serializable {
  // Also the version of the first serial form, which is the two fields named below. A policy is
  // written as a NumbersV3, and the forms before it are only read.
  private static final long serialVersionUID = 1L;

  /**
   * The third field is left out here, and is not transient, so that serialisers which copy fields
   * keep it.
   *
   * @serialField maxOvertakes int the most overtakes that one waiter suffers
   * @serialField patience Duration how long overtaking may go on
   */
  @SuppressWarnings("UnusedVariable") // Serialisation reads it.
  private static final ObjectStreamField[] serialPersistentFields = {
    new ObjectStreamField("maxOvertakes", int.class),
    new ObjectStreamField("patience", Duration.class)
  };

  private static final Fairness FIFO = bounded(0, Duration.ZERO);
  private static final Fairness STANDARD = bounded(65_535, Duration.ofMillis(2));
  private static final Fairness THROUGHPUT =
      bounded(65_535, Duration.ofMillis(2), Duration.ofNanos(200_000));

  /** The most overtakes that one waiter suffers. */
  private final int maxOvertakes;

  /** How long overtaking may go on. */
  private final Duration patience;

  private final Duration patiencePerWaiter;

  private Fairness(int maxOvertakes, Duration patience, Duration patiencePerWaiter) {
    if (maxOvertakes < 0) {
      throw new IllegalArgumentException("maxOvertakes must not be negative: " + maxOvertakes);
    }
    this.maxOvertakes = maxOvertakes;
    this.patience = checked(patience, "patience");
    this.patiencePerWaiter = checked(patiencePerWaiter, "patiencePerWaiter");
  }

  private static Duration checked(Duration time, String name) {
    if (Objects.requireNonNull(time, name).isNegative()) {
      throw new IllegalArgumentException(name + " must not be negative: " + time);
    }
    return time;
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
   * never past 65,536 overtakes and 2 ms. Where overtaking gains little it stops sooner: a thread
   * that comes only now and then, and finds a short line, is served in arrival order.
   *
   * @return the policy of a lock that was given none
   */
  public static Fairness standard() {
    return STANDARD;
  }

  /**
   * The policy for the most work done: the default's count of 65,535, with a patience of 200 µs for
   * each waiter in line, and at least 2 ms. Serving a waiter costs a wake-up, so a long line is
   * served less often, and the wake-ups take a steady share of the time.
   *
   * @return the policy that keeps up with an unfair lock however long the line is
   */
  public static Fairness throughput() {
    return THROUGHPUT;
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
    return new Fairness(maxOvertakes, patience, Duration.ZERO);
  }

  /**
   * As {@link #bounded(int, Duration)}, with a patience that grows with the line: it is {@code
   * patiencePerWaiter} times the number now waiting, or {@code patience} if that is longer.
   *
   * @param maxOvertakes the most times that one waiter is overtaken in all
   * @param patience about how long overtaking may go on while the line is short
   * @param patiencePerWaiter about how long it may go on for each waiter in a long line
   * @return the policy
   * @throws IllegalArgumentException if any limit is negative
   */
  public static Fairness bounded(int maxOvertakes, Duration patience, Duration patiencePerWaiter) {
    return new Fairness(maxOvertakes, patience, patiencePerWaiter);
  }

  /**
   * Tells whether this policy allows no overtaking at all.
   *
   * @return whether the count is zero, or the patience is zero however long the line
   */
  public boolean isFifo() {
    return maxOvertakes == 0 || (patience.isZero() && patiencePerWaiter.isZero());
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

  /**
   * Gives the time limit for each waiter in line, which applies once it adds up to more than {@link
   * #patience}.
   *
   * @return that time, or zero if the patience does not grow
   */
  public Duration patiencePerWaiter() {
    return patiencePerWaiter;
  }

  @Override
  @SuppressWarnings("exports") // Users compile without JSpecify, so it is not transitive.
  public boolean equals(@Nullable Object other) {
    return other instanceof Fairness that
        && maxOvertakes == that.maxOvertakes
        && patience.equals(that.patience)
        && patiencePerWaiter.equals(that.patiencePerWaiter);
  }

  @Override
  public int hashCode() {
    return 31 * maxOvertakes + patience.hashCode() + 961 * patiencePerWaiter.hashCode();
  }

  @Override
  public String toString() {
    String growth = patiencePerWaiter.isZero() ? "" : ", " + patiencePerWaiter + " a waiter";
    return equals(FIFO) ? "fifo" : "bounded(" + maxOvertakes + ", " + patience + growth + ")";
  }

  /**
   * Chooses the serial form.
   *
   * @return the limits as plain numbers
   */
  private Object writeReplace() {
    return new NumbersV3(this);
  }

  /**
   * Checks a deserialised policy as the factory would.
   *
   * @return an equal policy
   * @throws InvalidObjectException if a limit is missing or negative
   */
  private Object readResolve() throws InvalidObjectException {
    return restore(maxOvertakes, patience, Duration.ZERO);
  }

  private static Fairness restore(int maxOvertakes, Duration patience, Duration patiencePerWaiter)
      throws InvalidObjectException {
    try {
      return new Fairness(maxOvertakes, patience, patiencePerWaiter);
    } catch (IllegalArgumentException | NullPointerException e) {
      throw new InvalidObjectException("not a fairness policy: " + e.getMessage());
    }
  }

  /**
   * The number in the name is the format's version. A form is never edited. It is no record, since
   * serialisers such as XStream cannot set a record's fields.
   */
  @SuppressWarnings({"UnusedMethod", "UnusedNestedClass"}) // Only stored streams make one.
  private static final class GrowingV2 implements Serializable {
    private static final long serialVersionUID = 0L;

    private final int maxOvertakes;
    private final Duration patience;
    private final Duration patiencePerWaiter;

    GrowingV2(int maxOvertakes, Duration patience, Duration patiencePerWaiter) {
      this.maxOvertakes = maxOvertakes;
      this.patience = patience;
      this.patiencePerWaiter = patiencePerWaiter;
    }

    private Object readResolve() throws InvalidObjectException {
      return restore(maxOvertakes, patience, patiencePerWaiter);
    }
  }

  /** It has no {@link Duration}, which serialisers such as Hessian may not open. */
  private static final class NumbersV3 implements Serializable {
    private static final long serialVersionUID = 0L;

    private final int maxOvertakes;
    private final long patienceSeconds;
    private final int patienceNanos;
    private final long perWaiterSeconds;
    private final int perWaiterNanos;

    NumbersV3(Fairness policy) {
      maxOvertakes = policy.maxOvertakes;
      patienceSeconds = policy.patience.toSeconds();
      patienceNanos = policy.patience.toNanosPart();
      perWaiterSeconds = policy.patiencePerWaiter.toSeconds();
      perWaiterNanos = policy.patiencePerWaiter.toNanosPart();
    }

    private Object readResolve() throws InvalidObjectException {
      try {
        return restore(
            maxOvertakes,
            Duration.ofSeconds(patienceSeconds, patienceNanos),
            Duration.ofSeconds(perWaiterSeconds, perWaiterNanos));
      } catch (ArithmeticException e) {
        throw new InvalidObjectException("not a fairness policy: a time is out of range");
      }
    }
  }
}
