package io.starvefree.park.internal.threads;

import io.starvefree.park.internal.platform.Platform;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/**
 * Where the free threads of {@link OwnThreads} can be found and woken. The first beds are taken and
 * woken first, so that threads which are not needed stay idle, and end.
 */
final class Beds {
  /** Every bed is taken. Nobody will wake the thread, so it should only nap. */
  static final int NONE = -1;

  private final AtomicReferenceArray<@Nullable Thread> beds;

  Beds(int size) {
    beds = new AtomicReferenceArray<>(size);
  }

  /** Returns the current thread's bed. It must look for work once more before it parks. */
  int take() {
    for (int bed = 0; bed < beds.length(); bed++) {
      if (beds.compareAndSet(bed, null, Thread.currentThread())) {
        return bed;
      }
    }
    return NONE;
  }

  void leave(int bed) {
    if (bed != NONE) {
      beds.compareAndSet(bed, Thread.currentThread(), null);
    }
  }

  /** Empties the bed of the thread that it wakes, so that the next call wakes another. */
  void wakeOne() {
    for (int bed = 0; bed < beds.length(); bed++) {
      Thread sleeper = beds.get(bed);
      if (sleeper != null && beds.compareAndSet(bed, sleeper, null)) {
        Platform.unpark(sleeper);
        return;
      }
    }
  }
}
