package io.starvefree.spin;

/**
 * What a waiter polls. A waiter's own state, such as its ticket, is passed in as its {@code place},
 * so that one instance serves all waiters and a wait allocates nothing.
 */
interface Turn {

  /** Polls once, without waiting. After true, the caller holds what it waited for. */
  boolean tryEnter(long place);

  /** Estimates how many releases the waiter still needs: 1 if it is next, or there is no order. */
  default long distance(long place) {
    return 1;
  }

  /** Gives up a place, even if its turn has come since the last poll. */
  default void giveUp(long place) {}
}
