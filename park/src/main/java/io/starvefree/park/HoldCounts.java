package io.starvefree.park;

/**
 * One thread's hold counts, by lock id: an open-addressed table that only its thread touches.
 *
 * <p>An entry exists only while its count is positive, so time and memory depend neither on how
 * many locks the thread has used nor, per operation, on how many it holds. Only {@link #reserve}
 * allocates, and it is called before a lock is taken.
 */
final class HoldCounts {
  private static final int MIN_CAPACITY = 4;

  /** Zero marks a free entry. The length is a power of two, and at most half is in use. */
  private long[] keys = new long[MIN_CAPACITY];

  private int[] counts = new int[MIN_CAPACITY];
  private int size;

  /** Makes room for one more key, and gives back room that a past peak left. */
  void reserve() {
    if (2 * (size + 1) > keys.length) {
      resize(2 * keys.length);
    } else if (keys.length > 64 && 16 * size < keys.length) {
      resize(Math.max(MIN_CAPACITY, 8 * Integer.highestOneBit(size)));
    }
  }

  int get(long key) {
    return size == 0 ? 0 : counts[find(key)];
  }

  /** Adds holds. A new key needs a call to {@link #reserve} first. */
  void add(long key, int holds) {
    int index = find(key);
    if (keys[index] == 0) {
      keys[index] = key;
      size++;
    }
    counts[index] += holds;
  }

  /** Removes one hold and returns how many there were, which is zero if there was none. */
  int removeOne(long key) {
    int index = find(key);
    int holds = counts[index];
    if (holds == 1) {
      delete(index);
    } else if (holds > 1) {
      counts[index] = holds - 1;
    }
    return holds;
  }

  /** The key's entry, or the free one where it would go. */
  private int find(long key) {
    int index = home(key);
    while (keys[index] != key && keys[index] != 0) {
      index = (index + 1) & (keys.length - 1);
    }
    return index;
  }

  private int home(long key) {
    // Fibonacci hashing: the top bits of the product spread consecutive ids evenly.
    return (int) ((key * 0x9E3779B97F4A7C15L) >>> Long.numberOfLeadingZeros(keys.length - 1L));
  }

  /** Frees an entry and moves later ones back into the gap, so that no probe stops short. */
  private void delete(int index) {
    int mask = keys.length - 1;
    int gap = index;
    for (int at = (gap + 1) & mask; keys[at] != 0; at = (at + 1) & mask) {
      if (((at - home(keys[at])) & mask) >= ((at - gap) & mask)) {
        keys[gap] = keys[at];
        counts[gap] = counts[at];
        gap = at;
      }
    }
    keys[gap] = 0;
    counts[gap] = 0;
    size--;
  }

  private void resize(int capacity) {
    long[] oldKeys = keys;
    int[] oldCounts = counts;
    // Both are allocated before either is stored, so running out of memory changes nothing.
    long[] newKeys = new long[capacity];
    counts = new int[capacity];
    keys = newKeys;
    size = 0;
    for (int index = 0; index < oldKeys.length; index++) {
      if (oldKeys[index] != 0) {
        add(oldKeys[index], oldCounts[index]);
      }
    }
  }
}
