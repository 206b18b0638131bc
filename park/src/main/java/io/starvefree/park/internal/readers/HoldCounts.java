package io.starvefree.park.internal.readers;

import static io.starvefree.park.internal.readers.LockKeys.lockOf;

import java.lang.ref.WeakReference;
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
  private @Nullable WeakReference<?>[] keys;

  private int[] hashes;
  private int[] counts;

  /** The entries in use. */
  int size;

  HoldCounts() {
    this(MIN_CAPACITY);
  }

  private HoldCounts(int capacity) {
    keys = new WeakReference<?>[capacity];
    hashes = new int[capacity];
    counts = new int[capacity];
  }

  /** Gives a lock an entry if it has none, and gives back room that a past peak left. */
  void reserve(ReadTarget lock) {
    if (size > 0 && keys[find(keys, lock, hash(lock))] != null) {
      return;
    }
    if (2 * (size + 1) > keys.length) {
      resize(2 * keys.length);
    } else if (keys.length > 64 && 16 * size < keys.length) {
      resize(Math.max(MIN_CAPACITY, 8 * Integer.highestOneBit(size)));
    }
    put(LockKeys.of(lock), lock, hash(lock), 0);
  }

  int get(ReadTarget lock) {
    return size == 0 ? 0 : counts[find(keys, lock, hash(lock))];
  }

  /** Changes the count of a lock that has an entry. */
  void add(ReadTarget lock, int change) {
    int index = find(keys, lock, hash(lock));
    counts[index] += change;
  }

  /** Removes a lock's entry if it counts no holds. */
  void removeIfZero(ReadTarget lock) {
    int index = find(keys, lock, hash(lock));
    if (keys[index] != null && counts[index] == 0) {
      delete(index);
    }
  }

  /** Whether all its entries are for locks that have been collected. */
  boolean isObsolete() {
    for (WeakReference<?> key : keys) {
      if (lockOf(key) != null) {
        return false;
      }
    }
    return true;
  }

  /** For any thread, to monitor: it may miss an entry that is being moved. */
  boolean seemsToHold(ReadTarget lock) {
    @Nullable WeakReference<?>[] seenKeys = keys;
    int[] seenCounts = counts;
    int index = find(seenKeys, lock, hash(lock));
    return lockOf(seenKeys[index]) == lock && index < seenCounts.length && seenCounts[index] > 0;
  }

  private static int hash(ReadTarget lock) {
    int product = lock.spread() * SCATTER;
    return product ^ (product >>> 16);
  }

  /** The lock's entry, or the free one where it would go. The limit is for a racing monitor. */
  private static int find(@Nullable WeakReference<?>[] table, Object lock, int hash) {
    int mask = table.length - 1;
    int index = hash & mask;
    for (int left = mask;
        left > 0 && table[index] != null && lockOf(table[index]) != lock;
        left--) {
      index = (index + 1) & mask;
    }
    return index;
  }

  private void put(WeakReference<?> key, Object lock, int hash, int holds) {
    int index = find(keys, lock, hash);
    keys[index] = key;
    hashes[index] = hash;
    counts[index] = holds;
    size++;
  }

  /** Frees an entry and moves later ones back into the gap, so that no probe stops short. */
  private void delete(int index) {
    int mask = keys.length - 1;
    int gap = index;
    for (int at = (gap + 1) & mask; keys[at] != null; at = (at + 1) & mask) {
      if (((at - hashes[at]) & mask) >= ((at - gap) & mask)) {
        keys[gap] = keys[at];
        hashes[gap] = hashes[at];
        counts[gap] = counts[at];
        gap = at;
      }
    }
    keys[gap] = null;
    counts[gap] = 0;
    size--;
  }

  /** Leaves out the leaked holds of locks that have been collected. */
  private void resize(int capacity) {
    HoldCounts resized = new HoldCounts(capacity);
    for (int index = 0; index < keys.length; index++) {
      WeakReference<?> key = keys[index];
      Object lock = lockOf(key);
      if (key != null && lock != null) {
        resized.put(key, lock, hashes[index], counts[index]);
      }
    }
    keys = resized.keys;
    hashes = resized.hashes;
    counts = resized.counts;
    size = resized.size;
  }
}
