package io.starvefree.park.internal.state;

/** What a waiter asks for. The names are the modes that a flight recording shows. */
public enum Request {
  READ,
  UPGRADABLE_READ,
  /** An upgrade is an urgent one of these, whose amount is its thread's own read holds. */
  WRITE,
  PERMITS
}
