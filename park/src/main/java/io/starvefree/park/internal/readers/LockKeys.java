package io.starvefree.park.internal.readers;

import java.lang.ref.WeakReference;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/**
 * The weak references by which a thread's record names its locks, so that a leaked hold keeps no
 * lock alive.
 *
 * <p>A key in the lock would make it larger, and a new key for each read would allocate. So one
 * table keeps the keys that were last used. Locks are numbered in turn, so two share an entry only
 * if thousands were made between them. A lock can have several keys, which are all as good.
 */
final class LockKeys {
  private static final int SIZE = 4_096;

  private static final AtomicReferenceArray<@Nullable WeakReference<ReadTarget>> TABLE =
      new AtomicReferenceArray<>(SIZE);

  private LockKeys() {}

  static WeakReference<ReadTarget> of(ReadTarget lock) {
    int index = lock.spread() & (SIZE - 1);
    WeakReference<ReadTarget> key = TABLE.get(index);
    if (key == null || key.get() != lock) {
      key = new WeakReference<>(lock);
      TABLE.set(index, key);
    }
    return key;
  }

  /** The lock of a key, or null if there is no key or the lock has been collected. */
  static @Nullable Object lockOf(@Nullable WeakReference<?> key) {
    return key == null ? null : key.get();
  }
}
