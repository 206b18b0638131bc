package io.starvefree.park.internal.readers;

import io.starvefree.park.internal.platform.Platform;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;

/**
 * Where readers mark themselves when reads dominate, so that they share no cache line.
 *
 * <p>One table serves every lock, after Dice and Kogan's BRAVO, so a lock pays no memory for it. A
 * thread has a row and a lock has a column; a writer scans that column only. Rows and columns are
 * both shared, and a reader that finds its slot taken uses the state word.
 *
 * <p>A reader marks its slot and then reads the state word; a writer announces itself in the word
 * and then reads the slots. Each is a store followed by a load of another variable, which release
 * and acquire do not order, so all four accesses are volatile. One side must then see the other.
 * The same holds for a reader's leaving and the writer that waits for it.
 */
public final class ReaderSlots {
  static final int COLUMNS = 16;

  /** A slot is a lock's id, or zero when free, and then its thread's holds beyond the first. */
  private static final int SLOT_LONGS = 2;

  /** Keeps rows 128 bytes apart: processors fetch 64-byte cache lines in pairs. */
  private static final int PADDING_LONGS = 16;

  private static final int ROW_LONGS = COLUMNS * SLOT_LONGS + PADDING_LONGS;

  private static final int ROWS = Platform.readerRows();

  private static final long[] TABLE = new long[PADDING_LONGS + ROWS * ROW_LONGS];
  private static final VarHandle CELL = MethodHandles.arrayElementVarHandle(long[].class);

  private ReaderSlots() {}

  static int nextRow() {
    return (int) Platform.nextReaderId() & (ROWS - 1);
  }

  static int column(long lockId) {
    return (int) lockId & (COLUMNS - 1);
  }

  static int slot(int row, long lockId) {
    return PADDING_LONGS + row * ROW_LONGS + column(lockId) * SLOT_LONGS;
  }

  static boolean tryMark(int slot, long lockId) {
    return CELL.compareAndSet(TABLE, slot, 0L, lockId);
  }

  static void clear(int slot) {
    CELL.setVolatile(TABLE, slot, 0L);
  }

  /** The holds in a slot that the caller marked, or zero if it did so for another lock. */
  static int ownHolds(int slot, long lockId) {
    // Plain: nobody else writes a marked slot.
    return TABLE[slot] == lockId ? 1 + (int) TABLE[slot + 1] : 0;
  }

  /** Sets the holds in a slot that the caller has marked. It must be back at one when cleared. */
  static void setOwnHolds(int slot, int holds) {
    // Plain: only totalHolds reads it meanwhile, to monitor. Clearing orders it for the next owner.
    TABLE[slot + 1] = holds - 1L;
  }

  /** Whether no reader has marked a slot for this lock. */
  public static boolean isEmpty(long lockId) {
    for (int row = 0; row < ROWS; row++) {
      if (isMarked(slot(row, lockId), lockId)) {
        return false;
      }
    }
    return true;
  }

  /** The holds in all of this lock's slots, for monitoring. */
  public static int totalHolds(long lockId) {
    int total = 0;
    for (int row = 0; row < ROWS; row++) {
      int slot = slot(row, lockId);
      if (isMarked(slot, lockId)) {
        total += 1 + (int) TABLE[slot + 1];
      }
    }
    return total;
  }

  /** Links each use of the handle, which allocates, so that no release has to. */
  static void link() {
    // The first cell is padding.
    tryMark(0, 0);
    clear(0);
    isMarked(0, 0);
  }

  static boolean isMarked(int slot, long lockId) {
    return (long) CELL.getVolatile(TABLE, slot) == lockId;
  }
}
