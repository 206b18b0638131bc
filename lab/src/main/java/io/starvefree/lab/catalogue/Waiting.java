package io.starvefree.lab.catalogue;

import java.util.Locale;

/** How a lock's waiters pass the time. */
public enum Waiting {
  /** They poll, and nobody wakes them. */
  SPINS,
  /** They block until woken, perhaps after a short spin. */
  PARKS,
  /** Some parts of the lock spin and others park. */
  MIXED,
  /** The lock is a user's. */
  UNKNOWN;

  /** Names the way of waiting for a reader. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
