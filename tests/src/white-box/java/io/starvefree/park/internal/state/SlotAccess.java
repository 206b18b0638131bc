package io.starvefree.park.internal.state;

/** Reaches a lock's reader slots, which otherwise open only after hundreds of overlapping reads. */
public final class SlotAccess {
  private SlotAccess() {}

  /** Opens them, unless someone writes or waits. */
  public static void open(ReadWriteState lock) {
    SlotPolicy.open(lock);
  }

  public static boolean areOn(ReadWriteState lock) {
    return (lock.word() & ReadWriteWord.SLOTS) != 0;
  }
}
