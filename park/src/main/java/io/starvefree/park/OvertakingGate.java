package io.starvefree.park;

import static io.starvefree.park.LockWord.CLOSED;
import static io.starvefree.park.LockWord.OVERTAKE;
import static io.starvefree.park.LockWord.WATCHED;
import static io.starvefree.park.LockWord.has;
import static io.starvefree.park.LockWord.overtakes;

import io.starvefree.core.Fairness;
import io.starvefree.park.internal.platform.Platform;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Enforces a {@link Fairness} policy: decides when a running thread may go ahead of the line.
 *
 * <p><b>The count.</b> Every overtake adds one to the state word in its acquiring CAS, and the one
 * that reaches the limit shuts the gate. A waiter's stamp is the running total at its announcement.
 * The consumer <em>forgives</em> only overtakes older than the head's stamp. Everyone in line, or
 * yet to join, arrives after the head announced itself, so each overtake that a waiter has suffered
 * is still counted in the word, and the word never passes the limit.
 *
 * <p><b>The periods.</b> While the gate is open, running threads reuse the lock and the head takes
 * its own turn. When the count or the patience runs out the gate shuts, and those in line at that
 * moment are handed the lock one after another. Then it reopens. Patience runs from the later of
 * the head's arrival and that reopening: were it to run from arrival alone, a long line would never
 * be young enough to reopen the gate, and would stay a convoy.
 */
@SuppressWarnings("serial") // Subclasses are written as their serial forms.
abstract class OvertakingGate extends WaitQueue {
  /**
   * An overtaker reads the clock once in this many turns once the head has been woken to mind it.
   * If the head then gets no processor, patience is overrun by fewer holds than this.
   */
  private static final int CLOCK_PERIOD = 32;

  private record Named(Fairness fairness, String name) {}

  /** Null for the two stock policies, else the {@link Fairness} or a {@link Named}. */
  private final @Nullable Object settings;

  private final char maxOvertakes;

  /** Overtakes no longer counted in the word. It may wrap, so only differences are used. */
  private volatile long forgiven;

  /** The most overtakes that a departed waiter suffered. Written by the consumer. */
  private volatile char mostOvertakes;

  /** Whether some waiter is marked as ending the drain. For the consumer only. */
  private boolean draining;

  OvertakingGate(Fairness fairness, @Nullable String name, long counterStart) {
    super(Objects.requireNonNull(fairness, "fairness").isFifo() ? CLOSED : 0);
    boolean stock = fairness.equals(Fairness.fifo()) || fairness.equals(Fairness.standard());
    settings = name != null ? new Named(fairness, name) : stock ? null : fairness;
    maxOvertakes =
        fairness.isFifo() ? 0 : (char) Math.min(fairness.maxOvertakes(), LockWord.MAX_OVERTAKES);
    forgiven = counterStart;
  }

  final Fairness fairness() {
    if (settings == null) {
      return maxOvertakes == 0 ? Fairness.fifo() : Fairness.standard();
    }
    return settings instanceof Named named ? named.fairness() : (Fairness) settings;
  }

  @Override
  final @Nullable String name() {
    return settings instanceof Named named ? named.name() : null;
  }

  final int mostOvertakes() {
    return Math.max(head() == null ? 0 : overtakes(state()), mostOvertakes);
  }

  @Override
  final boolean isStrict() {
    return maxOvertakes == 0;
  }

  /**
   * The fast path: one CAS, and no call that would crowd the caller's compiled code. It leaves to
   * {@link #tryEnter} every overtake that must read the clock or shut the gate.
   */
  final boolean tryEnterQuickly(long blockers, long share) {
    long word = state();
    if (!has(word, blockers | WAITERS)) {
      return casState(word, word + share);
    }
    int count = overtakes(word) + 1;
    return (word & (blockers | CLOSED | WATCHED)) == WATCHED
        && count > CLOCK_PERIOD
        && count % CLOCK_PERIOD != 0
        && count < maxOvertakes
        && casState(word, word + share + OVERTAKE);
  }

  /**
   * Adds a hold to the word unless a blocker or the policy forbids it.
   *
   * @param attempts how many races for the word it may lose
   */
  final boolean tryEnter(long blockers, long share, int attempts) {
    for (int left = attempts; left > 0; left--) {
      long word = state();
      if (has(word, blockers) || (hasWaiters(word) && has(word, CLOSED))) {
        return false;
      }
      if (hasWaiters(word) ? tryOvertake(word, share) : casState(word, word + share)) {
        return true;
      }
    }
    return false;
  }

  private boolean tryOvertake(long word, long share) {
    int count = overtakes(word) + 1;
    if (isOverdue(count)) {
      closeAndServe(word, 0);
      return false;
    }
    return count < maxOvertakes
        ? casState(word, word + share + OVERTAKE)
        : closeAndServe(word, share + OVERTAKE);
  }

  private boolean closeAndServe(long word, long delta) {
    boolean closed = casState(word, word + delta + CLOSED);
    if (closed) {
      serve();
    }
    return closed;
  }

  private boolean isOverdue(int count) {
    Waiter head = head();
    // A waiter that has stalled on its way into the list has no clock, so it gets a short count.
    return head == null ? count >= CLOCK_PERIOD : hasLostPatience(head);
  }

  private boolean hasLostPatience(Waiter head) {
    long patience = TimeUnit.NANOSECONDS.convert(fairness().patience());
    return Platform.nanoTime() - head.windowStart >= patience;
  }

  @Override
  final void announce(Waiter waiter) {
    if (maxOvertakes == 0) {
      addToState(WAITER);
      return;
    }
    waiter.windowStart = waiter.arrivedAt;
    // Read first, and raised only after the word is lowered: a race makes the stamp older, which
    // is the safe side.
    long before = forgiven;
    waiter.stamp = before + overtakes(addToState(WAITER));
  }

  /**
   * How many races for the word to lose before joining the line. Where overtaking is allowed, a
   * lost race means a hot lock, which is faster if the loser steps aside at once.
   */
  final int attemptsBeforeJoining() {
    return isStrict() ? BEFORE_JOINING : 1;
  }

  /** Brings the gate up to date for the head. Called by the consumer before it tries a grant. */
  final void adjustGate(Waiter head) {
    // An upgrade is younger than those behind it, so its stamp and its clock don't speak for them.
    if (maxOvertakes == 0 || draining || head.request == Request.UPGRADE) {
      return;
    }
    long word = state();
    if (has(word, CLOSED) || (hasLostPatience(head) && casState(word, word + CLOSED))) {
      draining = true;
      ahead(head).endsDrain = true;
    } else {
      forgive(olderThan(head), 0);
    }
  }

  @Override
  final void depart(Waiter waiter) {
    if (maxOvertakes == 0) {
      unlink(waiter);
      return;
    }
    int suffered = overtakes(state()) - olderThan(waiter);
    if (suffered > mostOvertakes) {
      mostOvertakes = (char) suffered;
    }
    boolean wasHead = waiter == head();
    if (waiter.endsDrain && !wasHead) {
      ahead(waiter).endsDrain = true;
    }
    unlink(waiter);
    Waiter head = head();
    if (wasHead && waiter.endsDrain) {
      draining = false;
      if (head != null) {
        reopen(head);
      }
    } else if (wasHead && head != null && waiter.request != Request.UPGRADE) {
      // Passes the time of the last reopening down the line.
      if (waiter.windowStart - head.windowStart > 0) {
        head.windowStart = waiter.windowStart;
      }
    }
  }

  private void reopen(Waiter head) {
    int older = olderThan(head);
    if (overtakes(state()) - older < maxOvertakes) {
      head.windowStart = Platform.nanoTime();
      forgive(older, CLOSED);
    }
  }

  @Override
  final void idle() {
    long word = state();
    // An empty list is not an empty line: only the word knows about waiters still on their way.
    if (maxOvertakes != 0 && !hasWaiters(word)) {
      forgive(overtakes(word), word & (CLOSED | WATCHED));
    }
  }

  /** How many of the overtakes in the word came before a waiter announced itself. */
  private int olderThan(Waiter waiter) {
    return (int) Math.max(0, waiter.stamp - forgiven);
  }

  /**
   * Drops overtakes and clears flags that are set. Nobody else lowers either, so an add does it.
   */
  @SuppressWarnings("NonAtomicVolatileUpdate") // Only the consumer writes.
  private void forgive(int count, long flags) {
    if (count != 0 || flags != 0) {
      addToState(-(count * OVERTAKE + flags));
      forgiven += count;
    }
  }
}
