package io.starvefree.park;

/** Reaches a state that takes too many steps to reach in every schedule. */
public final class Backdoor {
  private Backdoor() {}

  /** Does what hundreds of overlapping reads would. */
  public static void openReaderSlots(StarveFreeReadWriteLock lock) {
    lock.sync().openSlots();
    if (!LockWord.slotsOpen(lock.sync().state())) {
      throw new AssertionError("the slots did not open");
    }
  }
}
