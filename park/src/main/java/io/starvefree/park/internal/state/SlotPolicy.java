package io.starvefree.park.internal.state;

import static io.starvefree.park.internal.gate.Word.WAITERS;
import static io.starvefree.park.internal.gate.Word.has;
import static io.starvefree.park.internal.platform.Heuristics.READ_MOSTLY;
import static io.starvefree.park.internal.platform.Heuristics.SLOT_CREDIT;
import static io.starvefree.park.internal.platform.Heuristics.WRITE_COST;
import static io.starvefree.park.internal.state.ReadWriteWord.SLOTS;
import static io.starvefree.park.internal.state.ReadWriteWord.WRITER;

import io.starvefree.park.internal.readers.ReadHolds;
import io.starvefree.park.internal.readers.ReaderSlots;

/**
 * When a {@link ReadWriteState} lets readers use the {@link ReaderSlots}, and how they enter and
 * leave them.
 *
 * <p>Reads earn the lock credit and writes spend it. While it is high, a reader that meets another
 * opens the slots; every writer closes them. So they stay shut where writes are common, and on a
 * lock that threads use one at a time.
 */
final class SlotPolicy {
  private static final int MAX_CREDIT = 255;

  /** Deeper nesting is counted in the word, which is where the limit on holds is checked. */
  private static final int MAX_SLOT_HOLDS = Byte.MAX_VALUE;

  private SlotPolicy() {}

  static boolean tryEnter(ReadWriteState lock, ReadHolds holds) {
    int nested = holds.inSlot(lock);
    if (nested == MAX_SLOT_HOLDS) {
      return false;
    } else if (nested > 0) {
      holds.setInSlot(lock, nested + 1);
    } else if (!areOpen(lock) || !holds.tryMarkSlot(lock)) {
      return false;
    } else if (!areOpen(lock)) {
      leave(lock, holds);
      return false;
    }
    if (holds.countSlotRead() % SLOT_CREDIT == 0) {
      creditReads(lock, SLOT_CREDIT);
    }
    return true;
  }

  private static boolean areOpen(ReadWriteState lock) {
    // In this order: a revocation that is over has already changed the word.
    return lock.revokers == 0 && ReadWriteWord.slotsOpen(lock.word());
  }

  /** Gives up the one hold in the caller's slot. */
  static void leave(ReadWriteState lock, ReadHolds holds) {
    holds.clearSlot(lock);
    try {

      if (has(lock.word(), WAITERS)) {
        lock.serve();
      }
    } catch (Throwable failure) {
      lock.serve();
      throw failure;
    }
  }

  /** Notes that a reader has entered beside another. */
  static void countMeeting(ReadWriteState lock) {
    creditReads(lock, 1);
    if (credit(lock) >= READ_MOSTLY) {
      open(lock);
    }
  }

  static void creditReads(ReadWriteState lock, int reads) {
    int credit = credit(lock);
    if (credit != MAX_CREDIT) {
      lock.readCredit = (byte) Math.min(MAX_CREDIT, credit + reads);
    }
  }

  private static int credit(ReadWriteState lock) {
    return lock.readCredit & MAX_CREDIT;
  }

  static void debitWrite(ReadWriteState lock) {
    lock.readCredit = (byte) Math.max(0, credit(lock) - WRITE_COST);
  }

  /** Opens the slots, unless someone writes or waits. */
  static void open(ReadWriteState lock) {
    long word = lock.word();
    if (!has(word, WRITER | SLOTS | WAITERS)) {
      lock.casWord(word, word + SLOTS);
    }
  }

  /**
   * Switches the slots off if they are empty. Throughout the call, an announcement or a revocation
   * must keep readers from entering a slot behind the scan.
   */
  static void closeIfEmpty(ReadWriteState lock, int races) {
    if (has(lock.word(), SLOTS) && ReaderSlots.isEmpty(lock)) {
      for (int left = races; left > 0; left--) {
        long word = lock.word();
        if (!has(word, SLOTS) || lock.casWord(word, word - SLOTS)) {
          return;
        }
      }
    }
  }

  /** Closes the slots if they are empty, for a writer that is not in line. */
  static void revoke(ReadWriteState lock, int races) {
    if (has(lock.word(), SLOTS)) {
      lock.addRevokers(1);
      try {
        closeIfEmpty(lock, races);
      } finally {
        lock.addRevokers(-1);
      }
    }
  }
}
