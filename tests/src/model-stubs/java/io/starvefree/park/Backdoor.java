package io.starvefree.park;

import java.lang.reflect.Field;
import java.util.concurrent.atomic.AtomicReferenceArray;

/** Sets up states that a scenario cannot reach cheaply through the public API. */
public final class Backdoor {
  private Backdoor() {}

  /**
   * Drops the pooled inboxes. Between schedules Lincheck rolls back what static fields reach, but
   * not a queue node's link, so an inbox that was there beforehand would come back half restored.
   */
  public static void emptyInboxPool() {
    Rehearsal.ensureDone();
    try {
      Field field = Inbox.class.getDeclaredField("POOL");
      field.setAccessible(true);
      AtomicReferenceArray<?> pool = (AtomicReferenceArray<?>) field.get(null);
      for (int index = 0; index < pool.length(); index++) {
        pool.set(index, null);
      }
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("the pool of inboxes has moved", e);
    }
  }

  /** Does what hundreds of overlapping reads would. */
  public static void openReaderSlots(StarveFreeReadWriteLock lock) {
    lock.sync().openSlots();
    if (!LockWord.slotsOpen(lock.sync().state())) {
      throw new AssertionError("the slots did not open");
    }
  }
}
