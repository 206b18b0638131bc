package io.starvefree.park;

/** Opens a lock's reader slots at once, for tests that make millions of locks. */
public final class SlotSwitch {
  private SlotSwitch() {}

  /** Does to an idle lock what hundreds of overlapping reads would. */
  public static StarveFreeReadWriteLock opened(StarveFreeReadWriteLock idle) {
    idle.sync().openSlots();
    return idle;
  }
}
