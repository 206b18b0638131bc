package io.starvefree.simulator.internal.memory;

import org.jspecify.annotations.Nullable;

/** One value that a location was given. */
public final class Write {
  public final @Nullable Object value;

  /** What a thread learns by acquiring it. */
  final int[] carried;

  /** Whether it came from an atomic update, and so stays next to the write before it. */
  final boolean isUpdate;

  final Hearsay.Origin origin;

  /** If it is volatile, its time in the order of all volatile writes. Otherwise 0. */
  int time;

  /** If it is volatile, what it and the location's earlier volatile writes carry. */
  int[] synchronised = Clocks.NONE;

  /** Whether the write before it is one that does not happen before it. */
  boolean hidesARival;

  boolean wasRead;

  @Nullable Write next;

  /** A bit for each clock entry under which it has been made or read. */
  private long seenBy;

  /** For each of those entries, the first such step. */
  private int[] seenAt = Clocks.NONE;

  Write(@Nullable Object value, int[] carried, boolean isUpdate, Hearsay.Origin origin) {
    this.value = value;
    this.carried = carried;
    this.isUpdate = isUpdate;
    this.origin = origin;
  }

  /** The write that takes its place, if there is one yet. */
  public @Nullable Write next() {
    return next;
  }

  void noteSeen(int entry, int step) {
    if (seenBy == 0) {
      seenAt = Clocks.blank();
    }
    if ((seenBy & (1L << entry)) == 0) {
      seenBy |= 1L << entry;
      seenAt[entry] = step;
    }
  }

  boolean wasSeenBy(int thread) {
    return (seenBy & (3L << Clocks.writesOf(thread))) != 0;
  }

  boolean isKnownTo(int[] clock) {
    for (long rest = seenBy; rest != 0; rest &= rest - 1) {
      int entry = Long.numberOfTrailingZeros(rest);
      if (seenAt[entry] <= clock[entry]) {
        return true;
      }
    }
    return false;
  }
}
