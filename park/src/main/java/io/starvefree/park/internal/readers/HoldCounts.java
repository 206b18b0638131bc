package io.starvefree.park.internal.readers;

/**
 * One thread's hold counts, by lock id: an open-addressed table that only its thread changes.
 *
 * <p>An entry exists only while its count is positive, so time and memory depend neither on how
 * many locks the thread has used nor, per operation, on how many it holds. Only {@link #reserve}
 * allocates, and it is called before a lock is taken. No change makes a call once it has begun, so
 * running out of stack leaves none half done.
 */
final class HoldCounts {
  private static final int MIN_CAPACITY = 4;

  /** Fibonacci hashing: the top bits of the product spread consecutive ids evenly. */
  private static final long SPREAD = 0x9E3779B97F4A7C15L;

  /** Zero marks a free entry. The length is a power of two, and at most half is in use. */
  private long[] keys;

  private int[] counts;

  /** Leaves as many bits of a hash as index the table. */
  private int shift;

  /** The keys in use. */
  int size;

  HoldCounts() {
    this(MIN_CAPACITY);
  }

  private HoldCounts(int capacity) {
    keys = new long[capacity];
    counts = new int[capacity];
    shift = Long.numberOfLeadingZeros(capacity - 1L);
  }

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

  /** Removes at most so many holds, and returns how many there were. */
  int remove(long key, int most) {
    int index = find(key);
    int holds = counts[index];
    if (holds > most) {
      counts[index] = holds - most;
    } else if (holds > 0) {
      delete(index);
    }
    return holds;
  }

  /** For any thread, to monitor: it may miss an entry that is being moved. */
  boolean seemsToContain(long key) {
    for (long each : keys) {
      if (each == key) {
        return true;
      }
    }
    return false;
  }

  /** The key's entry, or the free one where it would go. */
  private int find(long key) {
    int index = (int) ((key * SPREAD) >>> shift);
    while (keys[index] != key && keys[index] != 0) {
      index = (index + 1) & (keys.length - 1);
    }
    return index;
  }

  /** Frees an entry and moves later ones back into the gap, so that no probe stops short. */
  private void delete(int index) {
    int mask = keys.length - 1;
    int gap = index;
    for (int at = (gap + 1) & mask; keys[at] != 0; at = (at + 1) & mask) {
      int home = (int) ((keys[at] * SPREAD) >>> shift);
      if (((at - home) & mask) >= ((at - gap) & mask)) {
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
    HoldCounts resized = new HoldCounts(capacity);
    for (int index = 0; index < keys.length; index++) {
      if (keys[index] != 0) {
        resized.add(keys[index], counts[index]);
      }
    }
    keys = resized.keys;
    counts = resized.counts;
    shift = resized.shift;
  }
}
