package io.starvefree.park;

/** What one thread holds for reading, across all locks. One thread-local serves every lock. */
final class ReadHolds {
  private static final ThreadLocal<ReadHolds> CURRENT = ThreadLocal.withInitial(ReadHolds::new);

  /** Read holds that are counted in a state word, by id; upgradable holds, by negated id. */
  final HoldCounts counts = new HoldCounts();

  private final int row = ReaderSlots.nextRow();

  /** A bit for each column of its row in which this thread, and not another, has the mark. */
  private int markedColumns;

  private int slotReads;

  private ReadHolds() {}

  static ReadHolds current() {
    return CURRENT.get();
  }

  /** Counts a read through a slot, on any lock, and returns the running total, which may wrap. */
  int countSlotRead() {
    return ++slotReads;
  }

  int inSlot(long lockId) {
    return (markedColumns & columnBit(lockId)) == 0
        ? 0
        : ReaderSlots.ownHolds(ReaderSlots.slot(row, lockId), lockId);
  }

  boolean tryMarkSlot(long lockId) {
    boolean marked = ReaderSlots.tryMark(ReaderSlots.slot(row, lockId), lockId);
    if (marked) {
      markedColumns |= columnBit(lockId);
    }
    return marked;
  }

  /** Sets the holds in a slot that this thread has marked. Zero frees the slot. */
  void setInSlot(long lockId, int holds) {
    int slot = ReaderSlots.slot(row, lockId);
    ReaderSlots.setOwnHolds(slot, holds);
    if (holds == 0) {
      markedColumns &= ~columnBit(lockId);
      ReaderSlots.clear(slot);
    }
  }

  private static int columnBit(long lockId) {
    return 1 << ReaderSlots.column(lockId);
  }
}
