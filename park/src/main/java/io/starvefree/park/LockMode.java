package io.starvefree.park;

/** The ways to hold a lock. */
public enum LockMode {
  /** Shared with other readers and with one upgradable reader. */
  READ,
  /** Shared with plain readers only, with the right to take the write lock. */
  UPGRADABLE_READ,
  /** Exclusive. */
  WRITE
}
