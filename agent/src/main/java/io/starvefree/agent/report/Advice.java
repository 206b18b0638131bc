package io.starvefree.agent.report;

import java.util.List;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Why threads lost time at a place, and a sentence or two on what to do about it. */
public record Advice(String cause, String sentence) {
  public static final String DEADLOCK = "deadlock";
  public static final String LONG_HOLD = "long hold";
  public static final String SMALL_POOL = "small pool";
  public static final String STARVATION = "starvation";
  public static final String CONVOY = "convoy";
  public static final String CONTENTION = "contention";
  public static final String WAITING = "waiting";
  public static final String MINOR = "minor";
  public static final String UNCLEAR = "unclear";
  public static final String IDLE = "idle";

  static final List<String> FAULTS = List.of(DEADLOCK, LONG_HOLD, SMALL_POOL, STARVATION, CONVOY);

  /** Above a time slice, which any thread may lose. */
  private static final long LONG_NANOS = TimeUnit.MILLISECONDS.toNanos(10);

  /** Above what the count can be off by. */
  private static final long MANY_OVERTAKES = 10;

  /** About what it takes to wake a thread. */
  private static final long SHORT_HOLD_NANOS = TimeUnit.MICROSECONDS.toNanos(10);

  private static final long LONG_MEDIAN_HOLD_NANOS = TimeUnit.MILLISECONDS.toNanos(1);
  private static final long MANY_WAITS = 1_000;

  /** About what a person notices. */
  private static final long NOTICEABLE_NANOS = TimeUnit.MILLISECONDS.toNanos(100);

  /** One such wait matters, however long the run. */
  private static final long PAINFUL_NANOS = TimeUnit.SECONDS.toNanos(1);

  /** What the threads at a place wait for. */
  public enum Way {
    LOCK,
    POOL,
    /** Room in a full queue. */
    ROOM,
    /** Something that other threads do. */
    OTHERS,
    /** Work or a pool, and nothing tells which. */
    UNCLEAR,
    IDLE
  }

  /**
   * A place's times.
   *
   * @param watched how long the run was watched
   * @param starved the part of the lost time that was in waits which {@link #isStarved} picks
   */
  public record Times(long watched, long lost, long longest, long starved, long longestStarved) {
    boolean matters() {
      return lost >= Math.max(NOTICEABLE_NANOS, watched / 10) || longest >= PAINFUL_NANOS;
    }

    boolean isMostlyStarved() {
      return 2 * starved >= lost && longestStarved >= NOTICEABLE_NANOS;
    }
  }

  /**
   * The lost time that the samples saw, by what went on at the lock.
   *
   * @param stalled nobody held it, or the holder had no processor
   * @param brief the holder was at work, and soon let go
   * @param asleep the holder slept or waited, and soon let go
   * @param lasting one hold went on and on
   * @param deadlocked whether a hold that is going on can never end
   */
  public record Shares(long stalled, long brief, long asleep, long lasting, boolean deadlocked) {
    long all() {
      return stalled + brief + asleep + lasting;
    }

    boolean isMost(long share) {
      return 2 * share > all();
    }
  }

  /**
   * What is known only of a lock whose waits are timed.
   *
   * @param inOrder whether the lock kept arrival order
   */
  public record Counts(boolean inOrder, long acquisitions, long waits, @Nullable Long medianHold) {
    boolean hasShortHolds() {
      return medianHold != null && medianHold < SHORT_HOLD_NANOS;
    }

    boolean hasLongHolds() {
      return medianHold != null && medianHold >= LONG_MEDIAN_HOLD_NANOS;
    }

    /** Tells whether the waiting fell on a few, while most went straight in. */
    boolean fewWait() {
      return waits <= acquisitions / MANY_OVERTAKES;
    }

    boolean isConvoy() {
      return inOrder && hasShortHolds() && waits >= Math.max(MANY_WAITS, acquisitions / 2);
    }
  }

  /** Tells whether a wait was long, with later threads going first. */
  public static boolean isStarved(long nanos, long overtakes) {
    return nanos >= LONG_NANOS && overtakes >= MANY_OVERTAKES;
  }

  /** Gives a row's verdict, which judges single waits and not the time lost. */
  public static String verdict(boolean swapped, Counts counts, Report.Waits waits) {
    if (waits.longestStarvedNanos() > 0) {
      return swapped ? "slow" : "starves";
    } else if (counts.isConvoy()) {
      return CONVOY;
    }
    return waits.longestNanos() < LONG_NANOS ? "fine" : "slow";
  }

  /**
   * Judges a place.
   *
   * @param kind the lock's class, or another noun for what is waited on
   * @param swapped whether one of our locks stood in for the JDK's
   */
  public static Advice of(
      Way way, String kind, boolean swapped, Times times, Shares shares, @Nullable Counts counts) {
    if (way == Way.IDLE || (way == Way.UNCLEAR && !times.matters())) {
      return new Advice(IDLE, "The threads were waiting for work or for a signal.");
    } else if (shares.deadlocked()) {
      return new Advice(
          DEADLOCK,
          "The holder will never let go, since it has ended or waits in a circle of threads that"
              + " hold each other's locks. Unlock in a finally block, and take locks in one order.");
    } else if (!times.matters()) {
      return new Advice(MINOR, "Threads lost little time here.");
    }
    String ours = swapped ? null : replacement(kind);
    if (counts != null && counts.isConvoy() && !shares.isMost(shares.lasting())) {
      return new Advice(
          CONVOY,
          "Strict order makes most threads sleep for a short hold. Unless the order matters, try "
              + replacement(kind)
              + " with its default policy.");
    }
    return switch (way) {
      case LOCK -> ofLock(kind, ours, times, shares, counts);
      case UNCLEAR ->
          new Advice(
              UNCLEAR,
              "If this line takes from a pool, the time was lost and the pool is too small. If it"
                  + " waits for work, nothing was lost.");
      case POOL -> ofPool(ours, times, counts);
      case ROOM ->
          new Advice(
              WAITING,
              "The queue was full, so its consumers set the pace. Make them faster, or add some.");
      default ->
          new Advice(
              WAITING,
              "Tasks waited here for other threads. Find what those were doing, and whether there"
                  + " are enough of them.");
    };
  }

  private static Advice ofLock(
      String kind, @Nullable String ours, Times times, Shares shares, @Nullable Counts counts) {
    // A thread that is slow to get a processor is overtaken too, and no lock cures that.
    boolean wasHeld = 3 * shares.stalled() <= shares.all();
    boolean slowHolds =
        shares.isMost(shares.lasting() + shares.asleep())
            || (counts != null && counts.hasLongHolds());
    boolean starves = times.isMostlyStarved() && wasHeld && !shares.isMost(shares.lasting());
    if (ours != null && starves && (!slowHolds || (counts != null && counts.fewWait()))) {
      return starvation(ours, counts);
    } else if (slowHolds && kind.equals("StampedLock")) {
      return new Advice(
          LONG_HOLD,
          "The lock stayed taken, by one slow holder or by readers that overlap. This class does"
              + " not show which, so look at how long each of its holders stays.");
    } else if (slowHolds) {
      return new Advice(
          LONG_HOLD,
          "Threads waited while one kept the lock, so move its slow work outside the lock. Another"
              + " lock will not lower the time lost.");
    } else if (shares.all() == 0 || shares.isMost(shares.stalled())) {
      return new Advice(CONTENTION, tooFewProcessors());
    }
    return new Advice(
        CONTENTION,
        "No hold was long, but threads wanted the lock faster than it came free. Take it less"
            + " often, do less inside it, or split it.");
  }

  private static Advice ofPool(@Nullable String ours, Times times, @Nullable Counts counts) {
    if (counts != null) {
      if (ours != null && times.isMostlyStarved() && counts.fewWait()) {
        return starvation(ours, counts);
      } else if (counts.hasShortHolds()) {
        return new Advice(CONTENTION, tooFewProcessors());
      }
    }
    return new Advice(
        SMALL_POOL,
        "Threads waited because all of the pool was in use. Make it larger, or give back sooner"
            + " what is taken from it. Another lock will not help. If a long hold is listed too, mend"
            + " that first, since a pool also runs out while its borrowers wait for a lock.");
  }

  private static Advice starvation(String ours, @Nullable Counts counts) {
    return new Advice(
        STARVATION,
        counts != null && counts.inOrder()
            ? "Untimed tries ignore this lock's fairness and kept passing a waiter, so give them a"
                + " timeout of zero, or try "
                + ours
                + "."
            : "Later threads kept passing a waiter, so try "
                + ours
                + " here. It shortens the longest waits, but may not lower the total.");
  }

  private static String tooFewProcessors() {
    return "No long hold was seen. The time probably went on waking threads and on waiting for a"
        + " processor, so run fewer busy threads, or take the lock less often.";
  }

  /** Gives null for a lock that is ours already, or that none of ours can replace. */
  private static @Nullable String replacement(String kind) {
    return switch (kind) {
      case "ReentrantLock", "monitor" -> "StarveFreeLock";
      case "ReentrantReadWriteLock" -> "StarveFreeReadWriteLock";
      case "Semaphore" -> "StarveFreeSemaphore";
      default -> null;
    };
  }
}
