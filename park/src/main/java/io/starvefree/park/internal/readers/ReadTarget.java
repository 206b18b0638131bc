package io.starvefree.park.internal.readers;

/**
 * A lock, as this package sees it. Locks are told apart by reference alone, since a serialiser that
 * copies fields would copy any number that stood for one.
 */
public interface ReadTarget {
  /** Picks the lock's column of slots and its place in a table. Two locks may have the same. */
  int spread();
}
