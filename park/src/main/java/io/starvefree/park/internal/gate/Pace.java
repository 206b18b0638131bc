package io.starvefree.park.internal.gate;

import static io.starvefree.park.internal.platform.Heuristics.AWAY_NANOS;
import static io.starvefree.park.internal.platform.Heuristics.SHORT_LINE;
import static io.starvefree.park.internal.platform.Heuristics.SOON_NANOS;
import static io.starvefree.park.internal.platform.Heuristics.STRAIGHT_BACK_NANOS;

import io.starvefree.core.Fairness;
import io.starvefree.park.internal.line.Waiter;
import io.starvefree.park.internal.platform.Habits;
import io.starvefree.park.internal.platform.Platform;

/**
 * What a contended lock has noticed of its load. Only speed depends on it, so every field is plain
 * and racy. It is the gate's superclass only to spare each contended lock an object.
 *
 * <p><b>Is serving in order worth it?</b> Each turn in order costs a wake-up, and a line that is
 * served so can grow as fast as it drains. It pays only where a thread would otherwise be shut out
 * by <em>regulars</em>, which come straight from one contended turn to the next, on this lock or
 * any other, and so never leave it free. A thread that has not contended lately is a
 * <em>guest</em>, and in a short line it is owed its turn, unless several guests in a row have come
 * and no regular has. That is a service, in which every thread is a guest, and the lock is soon
 * free again by itself.
 *
 * <p>It also pays at a pool whose items are kept for longer than a wake-up takes. Its signals are
 * then so far apart that serving in order keeps up with them.
 *
 * <p><b>Whose turn is near?</b> A line of sleepers moves at one wake-up for each, which says
 * nothing of how fast it could move. So turns are timed from when their threads are awake.
 */
public abstract class Pace {
  /** A tick is 256 ns, so that 16 bits go round in 17 ms. */
  private static final int TICK_SHIFT = 8;

  private final boolean hasGuests;

  /** How many more guests are served in order before a regular must be seen again. */
  private byte welcome = SHORT_LINE;

  /** When a newcomer last lost a race, in ticks. */
  private char lostRaceAt;

  /** When the last turn began, or its thread woke, in ticks. */
  private char turnBeganAt;

  /** A running mean of how long a turn in line takes, leaving out the wake-ups, in ticks. */
  private char turnTicks;

  /** When a condition last signalled, or a thread that nobody overtook woke, in ticks. */
  private char signalledAt;

  /** A running mean of the time from then to the next signal, in ticks. */
  private char signalTicks;

  Pace(Fairness policy) {
    // A policy with more patience than the default has asked for throughput.
    hasGuests =
        policy.patience().compareTo(Fairness.standard().patience()) <= 0
            && policy.patiencePerWaiter().isZero();
  }

  /** Whether a waiter that is about to join so many others is owed its turn as a guest. */
  final boolean isGuest(Waiter waiter, int line) {
    if (!hasGuests
        || welcome <= 0
        || line > SHORT_LINE
        || waiter.thread != Thread.currentThread()
        || waiter.threadless
        || waiter.urgent
        || Habits.hasContendedSince(waiter.arrivedAt - AWAY_NANOS)) {
      return false;
    }
    welcome--;
    return true;
  }

  /**
   * Notes that the current thread is about to overtake. Returns whether it is the first regular
   * since guests were turned away, so that one may be waiting unprotected.
   */
  final boolean isFirstRegular(long now) {
    int before = welcome;
    // A full count is left unwritten, so that its cache line stays shared.
    if (before < SHORT_LINE && Habits.hasContendedSince(now - STRAIGHT_BACK_NANOS)) {
      welcome = SHORT_LINE;
      return before <= 0;
    }
    return false;
  }

  /** Notes that the current thread has found the lock taken. */
  public final void noteReturn(long now) {
    // Once guests are turned away, only an overtaker counts, since it can shut the gate for one.
    if (welcome > 0) {
      isFirstRegular(now);
    }
  }

  /** Notes that the thread whose turn it is has woken. */
  public final void noteWakeUp(long now) {
    turnBeganAt = (char) (now >> TICK_SHIFT);
  }

  /** Notes that the head has been granted. */
  final void noteTurn(Waiter head, long now) {
    char ticks = (char) (now >> TICK_SHIFT);
    long taken = Math.min((char) (ticks - turnBeganAt), (now - head.arrivedAt) >> TICK_SHIFT);
    turnTicks = mean(turnTicks, taken);
    turnBeganAt = ticks;
  }

  /** Adds a time to a running mean. One stall of a thread must not pass for a change of load. */
  private static char mean(char before, long ticks) {
    long sample = Math.max(0, Math.min(ticks, (2 * SOON_NANOS) >> TICK_SHIFT));
    return (char) ((7L * before + sample + 4) / 8);
  }

  /** Notes a signal, and returns whether signals are far enough apart to serve a line in order. */
  public final boolean noteSignal(int line) {
    char now = (char) (Platform.nanoTime() >> TICK_SHIFT);
    signalTicks = mean(signalTicks, (char) (now - signalledAt));
    signalledAt = now;
    return hasGuests && line <= SHORT_LINE && signalTicks >= SOON_NANOS >> TICK_SHIFT;
  }

  /** Leaves out a wake-up that held everyone up, or slow wake-ups would keep a convoy going. */
  public final void noteTurnInOrder(long now) {
    // A lock without conditions is left unwritten, so that its cache line stays shared.
    if (signalTicks != 0) {
      signalledAt = (char) (now >> TICK_SHIFT);
    }
  }

  /** How many at the front of the line would have their turns soon, if all of them were awake. */
  public final int servedSoon() {
    return (int) Math.min(Platform.processors() - 1, (SOON_NANOS >> TICK_SHIFT) / (turnTicks + 1));
  }

  /** Notes that a newcomer has lost a race, and returns the nanoseconds since the last that did. */
  public final long noteLostRace() {
    char now = (char) (Platform.nanoTime() >> TICK_SHIFT);
    long ticks = (char) (now - lostRaceAt);
    lostRaceAt = now;
    return ticks << TICK_SHIFT;
  }
}
