package io.starvefree.park.internal.readers;

import org.jspecify.annotations.Nullable;

/**
 * One thread's hold counts, by lock: an open-addressed table that only its thread changes.
 *
 * <p>An entry lasts from just before a lock is taken until just after it is released. So time and
 * memory depend neither on how many locks the thread has used nor, per operation, on how many it
 * holds. Only {@link #reserve} allocates. No change makes a call once it has begun, so running out
 * of stack leaves none half done.
 */
final class HoldCounts {
  private static final int MIN_CAPACITY = 4;

  /** With the shift in {@link #hash}, scatters locks whose numbers are close or evenly spaced. */
  private static final int SCATTER = 0x9E3779B9;

  /** Null marks a free entry. The length is a power of two, and at most half is in use. */
  private @Nullable Object[] locks;

  private int[] hashes;
  private int[] counts;

  /** The entries in use. */
  int size;

  HoldCounts() {
    this(MIN_CAPACITY);
  }

  private HoldCounts(int capacity) {
    locks = new Object[capacity];
    hashes = new int[capacity];
    counts = new int[capacity];
  }

  /** Gives a lock an entry if it has none, and gives back room that a past peak left. */
  void reserve(ReadTarget lock) {
    if (2 * (size + 1) > locks.length) {
      resize(2 * locks.length);
    } else if (locks.length > 64 && 16 * size < locks.length) {
      resize(Math.max(MIN_CAPACITY, 8 * Integer.highestOneBit(size)));
    }
    put(lock, hash(lock), 0);
  }

  int get(ReadTarget lock) {
    return size == 0 ? 0 : counts[find(locks, lock, hash(lock))];
  }

  /** Changes the count of a lock that has an entry. */
  void add(ReadTarget lock, int change) {
    int index = find(locks, lock, hash(lock));
    counts[index] += change;
  }

  /** Removes a lock's entry if it counts no holds. */
  void removeIfZero(ReadTarget lock) {
    int index = find(locks, lock, hash(lock));
    if (locks[index] != null && counts[index] == 0) {
      delete(index);
    }
  }

  /** For any thread, to monitor: it may miss an entry that is being moved. */
  boolean seemsToHold(ReadTarget lock) {
    @Nullable Object[] seenLocks = locks;
    int[] seenCounts = counts;
    int index = find(seenLocks, lock, hash(lock));
    return seenLocks[index] == lock && index < seenCounts.length && seenCounts[index] > 0;
  }

  private static int hash(ReadTarget lock) {
    int product = lock.spread() * SCATTER;
    return product ^ (product >>> 16);
  }

  /** The lock's entry, or the free one where it would go. The limit is for a racing monitor. */
  private static int find(@Nullable Object[] table, Object lock, int hash) {
    int mask = table.length - 1;
    int index = hash & mask;
    for (int left = mask; left > 0 && table[index] != lock && table[index] != null; left--) {
      index = (index + 1) & mask;
    }
    return index;
  }

  private void put(Object lock, int hash, int holds) {
    int index = find(locks, lock, hash);
    if (locks[index] == null) {
      locks[index] = lock;
      hashes[index] = hash;
      counts[index] = holds;
      size++;
    }
  }

  /** Frees an entry and moves later ones back into the gap, so that no probe stops short. */
  private void delete(int index) {
    int mask = locks.length - 1;
    int gap = index;
    for (int at = (gap + 1) & mask; locks[at] != null; at = (at + 1) & mask) {
      if (((at - hashes[at]) & mask) >= ((at - gap) & mask)) {
        locks[gap] = locks[at];
        hashes[gap] = hashes[at];
        counts[gap] = counts[at];
        gap = at;
      }
    }
    locks[gap] = null;
    counts[gap] = 0;
    size--;
  }

  private void resize(int capacity) {
    HoldCounts resized = new HoldCounts(capacity);
    for (int index = 0; index < locks.length; index++) {
      Object lock = locks[index];
      if (lock != null) {
        resized.put(lock, hashes[index], counts[index]);
      }
    }
    locks = resized.locks;
    hashes = resized.hashes;
    counts = resized.counts;
  }
}
