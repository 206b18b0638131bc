package io.starvefree.park.internal.async;

import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/**
 * Keeps each open {@link Lease} reachable, since the collector reports on no other. It takes no
 * lock, as a {@link java.lang.ref.Cleaner} would.
 *
 * <p>A lease tries a few slots of each table at random, from the smallest table up, and takes the
 * first that is empty. A table is made when it is first tried, and is kept.
 */
final class OpenLeases {
  private static final int FIRST_SIZE = 256;
  private static final int TRIES = 4;

  /** Each is twice the size of the one before. */
  private static final AtomicReferenceArray<@Nullable AtomicReferenceArray<@Nullable Lease>>
      TABLES = new AtomicReferenceArray<>(22);

  private OpenLeases() {}

  static void add(Lease lease) {
    for (int level = 0; ; level++) {
      AtomicReferenceArray<@Nullable Lease> table = table(level);
      for (int left = TRIES; left > 0; left--) {
        int slot = ThreadLocalRandom.current().nextInt(table.length());
        if (table.get(slot) == null && table.compareAndSet(slot, null, lease)) {
          lease.table = table;
          lease.slot = slot;
          return;
        }
      }
    }
  }

  /** Does nothing if it is not here. */
  static void remove(Lease lease) {
    if (lease.table != null) {
      lease.table.compareAndSet(lease.slot, lease, null);
    }
  }

  /** False if any lease is here throughout the call. */
  static boolean isEmpty() {
    for (int level = 0; level < TABLES.length(); level++) {
      AtomicReferenceArray<@Nullable Lease> table = TABLES.get(level);
      for (int slot = 0; table != null && slot < table.length(); slot++) {
        if (table.get(slot) != null) {
          return false;
        }
      }
    }
    return true;
  }

  private static AtomicReferenceArray<@Nullable Lease> table(int level) {
    AtomicReferenceArray<@Nullable Lease> table = TABLES.get(level);
    while (table == null) {
      TABLES.compareAndSet(level, null, new AtomicReferenceArray<>(FIRST_SIZE << level));
      table = TABLES.get(level);
    }
    return table;
  }
}
