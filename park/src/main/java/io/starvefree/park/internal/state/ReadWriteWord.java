package io.starvefree.park.internal.state;

import static io.starvefree.park.internal.gate.Word.WAITERS;
import static io.starvefree.park.internal.gate.Word.has;

import io.starvefree.park.internal.gate.Word;
import io.starvefree.park.internal.line.Waiter;

/**
 * A reader-writer lock's own bits of the {@link Word}.
 *
 * <pre>
 * bits   field      meaning                                       changed by
 * 39     WRITER     the write lock is held or granted             holder, server
 * 40     UPGRADER   the upgradable lock is held or granted        holder, server
 * 41     UPGRADING  its holder waits to write: no new readers     that holder
 * 42     SLOTS      reader slots may be occupied: no writer       + reader, - after a scan
 * 43-63  READERS    read holds, but for those in reader slots     holders, server
 * </pre>
 */
final class ReadWriteWord {
  private static final int READER_SHIFT = 43;

  static final long WRITER = 1L << 39;
  static final long UPGRADER = 1L << 40;
  static final long UPGRADING = 1L << 41;
  static final long SLOTS = 1L << 42;
  static final long READER = 1L << READER_SHIFT;
  static final long READERS = -READER;

  static final long BLOCKS_READ = WRITER | UPGRADING;
  static final long BLOCKS_UPGRADABLE_READ = WRITER | UPGRADER;
  static final long BLOCKS_WRITE = WRITER | UPGRADER | READERS | SLOTS;

  /** Leaves the field room for threads that have passed the check and not yet added. */
  static final int MAX_READERS = 2_000_000;

  private ReadWriteWord() {}

  static int readers(long word) {
    return (int) (word >>> READER_SHIFT);
  }

  /** Whether a reader may enter through a slot. Any announcement makes this false. */
  static boolean slotsOpen(long word) {
    return (word & (SLOTS | WAITERS)) == SLOTS;
  }

  /** Whether an upgrader with so many read holds of its own is alone in the lock. */
  static boolean admitsUpgrade(long word, int ownReads) {
    return !has(word, WRITER | SLOTS) && readers(word) == ownReads;
  }

  static boolean hasRoom(long word, HoldKind kind) {
    if (kind == HoldKind.READ) {
      return !has(word, BLOCKS_READ) && readers(word) < MAX_READERS;
    }
    return !has(word, kind == HoldKind.WRITE ? BLOCKS_WRITE : BLOCKS_UPGRADABLE_READ);
  }

  static long share(Waiter waiter) {
    if (waiter.kind == HoldKind.READ) {
      return READER;
    }
    return waiter.kind == HoldKind.UPGRADABLE_READ ? UPGRADER : WRITER;
  }
}
