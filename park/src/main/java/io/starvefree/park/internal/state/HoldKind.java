package io.starvefree.park.internal.state;

/** What a waiter asks for. The names are the modes that a flight recording shows. */
public enum HoldKind {
  READ,
  UPGRADABLE_READ,
  /** An upgrade is an urgent one of these, whose amount is its thread's own read holds. */
  WRITE,
  PERMITS;

  /** A positive number that is larger for a request which is harder to meet. */
  int size(int amount) {
    if (this == PERMITS) {
      return Math.max(1, amount);
    }
    return this == READ ? 1 : this == UPGRADABLE_READ ? 2 : 3;
  }
}
