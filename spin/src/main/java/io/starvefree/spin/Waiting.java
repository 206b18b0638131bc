package io.starvefree.spin;

import io.starvefree.core.internal.YieldBan;
import java.util.Objects;
import java.util.function.Supplier;
import org.agrona.concurrent.IdleStrategy;
import org.jspecify.annotations.Nullable;

/**
 * The one polling loop: timeouts, interrupts, and what to do between polls.
 *
 * <p>The default wait allocates nothing. It starts over each time the line moves:
 *
 * <ol>
 *   <li>Spin, but only if there are enough processors to run everyone ahead as well.
 *   <li>Yield, so that a thread ahead which has no processor gets one.
 *   <li>Nap, for a fraction of the time that the line has stood still.
 * </ol>
 *
 * <p>A waiter whose turn comes during its nap stalls the whole line. If that made the others nap as
 * long, the line would move at one nap a turn for ever. So the yielding outlasts the shortest nap,
 * and a nap is much shorter than the stall that caused it: such a convoy dies out.
 *
 * <p>A waiter far back does not yield, since each yielding thread is one more for the scheduler to
 * try before it finds the one whose turn it is. It naps until its turn should be near.
 *
 * <p>Beside a busy thread, a yield gives away a whole time slice, whereas a thread that wakes from
 * a nap usually gets a processor at once. So the shortest nap stands in for the yield when the time
 * limit is too near, and for a while after yields have proved that slow. In that while, a waiter
 * with a place takes longer naps, which a release cuts short: see {@link Nappers}.
 */
final class Waiting {
  /** A time limit: wait for ever, and through interrupts. */
  static final long UNINTERRUPTIBLE = -1;

  /** A time limit: wait until interrupted. Smaller positive limits are nanoseconds. */
  static final long UNTIMED = Long.MAX_VALUE;

  private static final int PROCESSORS = Platform.processors();
  private static final int SPINS = 64;
  private static final int FIRST_BACK_OFF_SPINS = 32;
  private static final int BACK_OFF_SPINS = 1024;
  private static final long YIELD_NANOS = 250_000;
  private static final long TIME_SLICE_NANOS = 10_000_000;
  private static final long SHORTEST_NAP_NANOS = 10_000;
  private static final int STALL_PER_NAP = 8;
  private static final long LONGEST_NAP_NANOS = 2_000_000;
  private static final long WAKEFUL_NAP_NANOS = 2_000_000;
  private static final long FAR_BACK = 4L * PROCESSORS + 4;
  private static final long NANOS_PER_TURN = 4_000;
  private static final long LONGEST_FAR_NAP_NANOS = 100_000_000;

  /** The primitive, as a thread dump names it. */
  private final Object blocker;

  /** Null for the default wait. */
  private final @Nullable Supplier<IdleStrategy> strategies;

  /** Whether the gap between polls doubles while spinning. */
  private final boolean backsOff;

  private final YieldBan ban = new YieldBan(YieldBan.TIME_SLICE_NANOS, 1);

  /** Null unless this is the default wait of an ordered primitive. */
  private final @Nullable Nappers nappers;

  private Waiting(
      Object blocker,
      @Nullable Supplier<IdleStrategy> strategies,
      boolean backsOff,
      @Nullable Nappers nappers) {
    this.nappers = nappers;
    this.blocker = blocker;
    this.strategies = strategies;
    this.backsOff = backsOff;
  }

  static Waiting standard(Object blocker) {
    return new Waiting(blocker, null, false, null);
  }

  /**
   * The default wait of a primitive whose waiters have places, and whose releases {@link #wake}.
   */
  static Waiting inOrder(Object blocker) {
    return new Waiting(blocker, null, false, new Nappers());
  }

  static Waiting backingOff(Object blocker) {
    return new Waiting(blocker, null, true, null);
  }

  static Waiting custom(Object blocker, Supplier<IdleStrategy> strategies) {
    return new Waiting(blocker, Objects.requireNonNull(strategies, "idleStrategies"), false, null);
  }

  /**
   * Polls until the turn comes. Returns false, with the interrupt flag kept, if the limit ends the
   * wait first. After false or a throw, the place has been given up.
   */
  boolean await(Turn turn, long place, long limit) {
    boolean entered = false;
    try {
      entered = poll(turn, place, limit);
      return entered;
    } finally {
      if (!entered) {
        turn.giveUp(place);
      }
    }
  }

  private boolean poll(Turn turn, long place, long limit) {
    IdleStrategy strategy = newStrategy();
    boolean timed = limit != UNINTERRUPTIBLE && limit != UNTIMED;
    long start = timed ? Platform.nanoTime() : 0;
    boolean interrupted = false;
    long nearest = Long.MAX_VALUE;
    int spinsLeft = 0;
    boolean stalled = false;
    long stalledSince = 0;
    try {
      while (!turn.tryEnter(place)) {
        // The flag stays clear until the wait ends: no nap sleeps while it is set.
        interrupted |= Thread.interrupted();
        long remaining = timed ? limit - (Platform.nanoTime() - start) : UNTIMED;
        if (remaining <= 0 || (interrupted && limit != UNINTERRUPTIBLE)) {
          return false;
        }
        if (strategy != null) {
          strategy.idle();
        } else if (spinsLeft > 0) {
          spinsLeft -= spin(spinsLeft);
        } else {
          long distance = turn.distance(place);
          if (distance < nearest) {
            nearest = distance;
            spinsLeft = spinsAt(distance);
            stalled = false;
          } else {
            long now = Platform.nanoTime();
            stalledSince = stalled ? stalledSince : now;
            stalled = true;
            if (nappers == null
                || remaining <= SHORTEST_NAP_NANOS
                || !ban.isInForce(now)
                || !nappers.tryAdd(place)) {
              standAside(distance, now, now - stalledSince, remaining);
            } else if (napUntilWoken(nappers, turn, place, remaining)) {
              break;
            }
          }
        }
      }
      return true;
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  private @Nullable IdleStrategy newStrategy() {
    if (strategies == null) {
      return null;
    }
    IdleStrategy strategy =
        Objects.requireNonNull(strategies.get(), "the idle strategy supplier returned null");
    strategy.reset();
    return strategy;
  }

  private int spinsAt(long distance) {
    if (distance >= PROCESSORS) {
      return 0;
    }
    return backsOff ? BACK_OFF_SPINS : SPINS;
  }

  /** Spins until the next poll is due, and returns how many spins that took. */
  private int spin(int spinsLeft) {
    int spins = backsOff ? Math.max(FIRST_BACK_OFF_SPINS, BACK_OFF_SPINS - spinsLeft) : 1;
    for (int i = 0; i < spins; i++) {
      Platform.spin();
    }
    return spins;
  }

  private void standAside(long distance, long now, long stalledNanos, long remainingNanos) {
    long nap =
        stalledNanos < YIELD_NANOS ? 0 : Math.min(stalledNanos / STALL_PER_NAP, LONGEST_NAP_NANOS);
    if (distance > FAR_BACK) {
      nap = Math.max(nap, Math.min((distance - FAR_BACK) * NANOS_PER_TURN, LONGEST_FAR_NAP_NANOS));
    }
    if (remainingNanos <= SHORTEST_NAP_NANOS) {
      Platform.spin(); // Any nap would overrun the limit several times over.
    } else if (nap == 0 && remainingNanos > TIME_SLICE_NANOS && !ban.isInForce(now)) {
      Platform.yieldProcessor();
      ban.noteYield(now, Platform.nanoTime());
    } else {
      Platform.nap(blocker, Math.min(Math.max(nap, SHORTEST_NAP_NANOS), remainingNanos));
    }
  }

  /** Polls once more now that a release can find it, and naps if that fails. */
  private boolean napUntilWoken(Nappers seated, Turn turn, long place, long remainingNanos) {
    try {
      boolean entered = turn.tryEnter(place);
      if (!entered) {
        Platform.nap(blocker, Math.min(WAKEFUL_NAP_NANOS, remainingNanos));
      }
      return entered;
    } finally {
      seated.remove(place);
    }
  }

  /** Follows a release: cuts short the nap of the first in line, or of everyone. */
  void wake(boolean all) {
    if (nappers != null) {
      nappers.wake(all);
    }
  }
}
