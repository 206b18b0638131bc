package io.starvefree.park;

import io.starvefree.park.internal.state.SlotAccess;

/** Opens a lock's reader slots at once, for tests that make millions of locks. */
public final class SlotSwitch {
  private SlotSwitch() {}

  /** Does to an idle lock what hundreds of overlapping reads would. */
  public static StarveFreeReadWriteLock opened(StarveFreeReadWriteLock idle) {
    SlotAccess.open(idle.sync());
    if (!SlotAccess.areOn(idle.sync())) {
      throw new AssertionError("the slots did not open");
    }
    return idle;
  }
}
