package io.starvefree.park.internal.readers;

import io.starvefree.park.internal.platform.Platform;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where readers mark themselves when reads dominate, so that they share no cache line.
 *
 * <p>One table serves every lock, after Dice and Kogan's BRAVO, so a lock pays no memory for it. A
 * thread has a row and a lock has a column; a writer scans that column only. Rows and columns are
 * both shared, and a reader that finds its slot taken uses the state word. A slot holds the
 * reader's {@link ReadHolds}, which says what lock it is marked for.
 *
 * <p>A reader marks its slot and then reads the state word; a writer announces itself in the word
 * and then reads the slots. Each is a store followed by a load of another variable, which release
 * and acquire do not order, so all four accesses are volatile. One side must then see the other.
 * The same holds for a reader's leaving and the writer that waits for it.
 */
public final class ReaderSlots {
  static final int COLUMNS = 16;

  /** Keeps rows at least 128 bytes apart: processors fetch 64-byte cache lines in pairs. */
  private static final int PADDING = 32;

  private static final int ROWS = Platform.readerRows();

  private static final @Nullable Object[] TABLE = new Object[PADDING + ROWS * (COLUMNS + PADDING)];
  private static final VarHandle CELL = MethodHandles.arrayElementVarHandle(Object[].class);

  private ReaderSlots() {}

  static int nextRow() {
    return Platform.nextReaderNumber() & (ROWS - 1);
  }

  static int column(ReadTarget lock) {
    return lock.spread() & (COLUMNS - 1);
  }

  private static int slot(int row, int column) {
    return PADDING + row * (COLUMNS + PADDING) + column;
  }

  static boolean tryTake(int row, int column, Object reader) {
    return replace(row, column, null, reader);
  }

  private static boolean replace(int row, int column, @Nullable Object from, @Nullable Object to) {
    return CELL.compareAndSet(TABLE, slot(row, column), from, to);
  }

  static void clear(int row, int column) {
    CELL.setVolatile(TABLE, slot(row, column), (Object) null);
  }

  /** Frees a slot that a thread held when it ended, if the lock has been collected since. */
  static void clearIfObsolete(int row, int column) {
    ReadHolds reader = reader(row, column);
    if (reader != null && reader.hasEnded() && reader.mark(column) == null) {
      replace(row, column, reader, null);
    }
  }

  private static @Nullable ReadHolds reader(int row, int column) {
    return (ReadHolds) (Object) CELL.getVolatile(TABLE, slot(row, column));
  }

  /**
   * Whether no reader has marked a slot for this lock. Throughout the call, something must turn new
   * readers of the lock away from the slots.
   */
  public static boolean isEmpty(ReadTarget lock) {
    int column = column(lock);
    for (int row = 0; row < ROWS; row++) {
      ReadHolds reader = reader(row, column);
      if (reader != null && reader.mark(column) == lock) {
        return false;
      }
    }
    return true;
  }

  /**
   * The holds in all of this lock's slots, for monitoring. Adds their threads to any list given.
   */
  public static int totalHolds(ReadTarget lock, @Nullable List<Thread> threads) {
    int total = 0;
    for (int row = 0; row < ROWS; row++) {
      ReadHolds reader = reader(row, column(lock));
      int holds = reader == null ? 0 : reader.inSlot(lock);
      if (reader != null && holds > 0 && threads != null) {
        threads.add(reader.thread());
      }
      total += holds;
    }
    return total;
  }

  /** Links each use of the handle, which allocates, so that no release has to. */
  static void rehearse(ReadHolds reader) {
    // The cell before the first is padding.
    tryTake(0, -1, reader);
    clear(0, -1);
    reader(0, -1);
  }
}
