package io.starvefree.park.internal.gate;

import io.starvefree.core.Fairness;
import io.starvefree.park.internal.line.Waiter;

/** A primitive as the gate sees it: a {@link Word}, a policy, and what each waiter needs. */
public interface Gated {
  long word();

  boolean casWord(long expected, long wanted);

  /** Adds to the word, and returns what it holds then. */
  long addToWord(long delta);

  Fairness fairness();

  /** The largest value of the word's OVERTAKES field. */
  default int overtakeField() {
    return Word.MAX_OVERTAKES;
  }

  /** Whether the holds in the word leave room for a waiter. */
  boolean admits(long word, Waiter waiter);

  /** What a grant to this waiter adds to the word. */
  long share(Waiter waiter);

  /** Returns a share that a pass took for a waiter, which has no use for it. */
  default void returnShare(Waiter waiter) {
    addToWord(-share(waiter));
  }

  /** Brings the word up to date with holds that are kept outside it, before the head is tried. */
  default void clearWayFor(Waiter head) {}
}
