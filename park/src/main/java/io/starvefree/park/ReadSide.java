package io.starvefree.park;

import static io.starvefree.park.LockWord.BLOCKS_READ;
import static io.starvefree.park.LockWord.BLOCKS_WRITE;
import static io.starvefree.park.LockWord.READER;
import static io.starvefree.park.LockWord.READERS;
import static io.starvefree.park.LockWord.SLOTS;
import static io.starvefree.park.LockWord.WRITER;
import static io.starvefree.park.LockWord.has;
import static io.starvefree.park.LockWord.readers;
import static io.starvefree.park.LockWord.slotsOpen;

import io.starvefree.core.Fairness;
import io.starvefree.park.internal.platform.Handles;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/**
 * Taking and releasing read holds without waiting.
 *
 * <p>A hold is recorded in one of three places, and a thread may have holds in all of them:
 *
 * <ul>
 *   <li>a reader that finds the lock empty counts itself in the word and takes {@code firstReader},
 *       which spares it a thread-local lookup;
 *   <li>while the slots are open, a reader marks its {@link ReaderSlots slot} and leaves the word
 *       alone;
 *   <li>any other reader counts itself in the word and in its own {@link HoldCounts}.
 * </ul>
 *
 * <p>Reads earn the lock credit and writes spend it. While it is high, a reader that meets another
 * opens the slots; every writer closes them. So they stay shut where writes are common, and on a
 * lock that threads use one at a time.
 */
@SuppressWarnings("serial") // Subclasses are written as their serial forms.
abstract class ReadSide extends LockLine {
  /** A read earns one credit and a write costs this many: about what closing the slots costs. */
  private static final int WRITE_COST = 24;

  /** The credit at which a lock counts as read-mostly. */
  private static final int READ_MOSTLY = 96;

  private static final int MAX_CREDIT = 255;

  /** Slot reads are credited this many at a time, and not at all while the credit is full. */
  private static final int SLOT_CREDIT = 64;

  /** Deeper nesting is counted in the word, which is where the limit on holds is checked. */
  private static final int MAX_SLOT_HOLDS = 255;

  private static final VarHandle REVOKERS =
      Handles.field(MethodHandles.lookup(), "revokers", byte.class);

  /**
   * Plain: a thread can read itself here only between its own two writes. The word orders one first
   * reader's clearing before the next one's setting.
   */
  private @Nullable Thread firstReader;

  /** Unsigned. Plain and racy: a lost update only moves the moment when the slots open. */
  private byte readCredit;

  /**
   * How many writers that are not in line are scanning the slots. It turns readers to the state
   * word, where an announcement would refuse them on behalf of a writer that may never wait.
   */
  private volatile byte revokers;

  ReadSide(Fairness fairness, @Nullable String name, long counterStart) {
    super(fairness, name, counterStart);
  }

  final boolean tryReadQuickly() {
    if (has(state(), SLOTS)) {
      return trySlot(ReadHolds.current());
    }
    return tryEnterQuickly(BLOCKS_WRITE, READER) && becomeFirstReader();
  }

  private boolean becomeFirstReader() {
    firstReader = Thread.currentThread();
    creditReads(1);
    return true;
  }

  final boolean tryRead(int attempts) {
    if (tryEnter(BLOCKS_WRITE, READER, 1)) {
      return becomeFirstReader();
    }
    ReadHolds holds = ReadHolds.current();
    return (has(state(), SLOTS) && trySlot(holds)) || tryCountedRead(holds, attempts);
  }

  private boolean trySlot(ReadHolds holds) {
    int nested = holds.inSlot(id);
    if (nested > 0) {
      if (nested == MAX_SLOT_HOLDS) {
        return false;
      }
    } else if (!mayUseSlots() || !holds.tryMarkSlot(id)) {
      return false;
    } else if (!mayUseSlots()) {
      leaveSlot(holds);
      return false;
    }
    holds.setInSlot(id, nested + 1);
    if (holds.countSlotRead() % SLOT_CREDIT == 0) {
      creditReads(SLOT_CREDIT);
    }
    return true;
  }

  private boolean mayUseSlots() {
    // In this order: a revocation that is over has already changed the word.
    return revokers == 0 && slotsOpen(state());
  }

  private void leaveSlot(ReadHolds holds) {
    holds.setInSlot(id, 0);
    if (hasWaiters(state())) {
      serve();
    }
  }

  private boolean tryCountedRead(ReadHolds holds, int attempts) {
    holds.counts.reserve();
    if (readers(state()) >= LockWord.MAX_READERS) {
      throw tooManyHolds();
    }
    if (getExclusiveOwnerThread() == Thread.currentThread() || ownReads(holds) > 0) {
      // Already inside, so no other thread can be writing, and waiting would deadlock.
      addToState(READER);
    } else if (tryEnter(BLOCKS_READ, READER, attempts)) {
      countMeeting();
    } else {
      return false;
    }
    holds.counts.add(id, 1);
    return true;
  }

  private void countMeeting() {
    creditReads(1);
    if (isReadMostly()) {
      openSlots();
    }
  }

  private void creditReads(int reads) {
    int credit = Byte.toUnsignedInt(readCredit);
    if (credit != MAX_CREDIT) {
      readCredit = (byte) Math.min(MAX_CREDIT, credit + reads);
    }
  }

  final void debitWrite() {
    readCredit = (byte) Math.max(0, Byte.toUnsignedInt(readCredit) - WRITE_COST);
  }

  final boolean isReadMostly() {
    return Byte.toUnsignedInt(readCredit) >= READ_MOSTLY;
  }

  /** Whether to try again before joining the line, which would shut the slots for everyone. */
  final boolean isWorthRetrying() {
    return !isStrict() && isReadMostly() && !hasWaiters(state()) && Polling.isUseful();
  }

  /** Opens the slots, unless someone writes or waits. */
  final void openSlots() {
    long word = state();
    if (!has(word, WRITER | SLOTS | WAITERS)) {
      casState(word, word + SLOTS);
    }
  }

  final void unlockRead() {
    if (firstReader == Thread.currentThread()) {
      firstReader = null;
      release(READER);
    } else {
      unlockRead(ReadHolds.current());
    }
  }

  private void unlockRead(ReadHolds holds) {
    int inSlot = holds.inSlot(id);
    if (inSlot == 1) {
      leaveSlot(holds);
    } else if (inSlot > 1) {
      holds.setInSlot(id, inSlot - 1);
    } else if (holds.counts.removeOne(id) > 0) {
      release(READER);
    } else {
      throw notHeld("read");
    }
  }

  /** The caller's read holds. */
  final int ownReads() {
    return has(state(), READERS | SLOTS) ? ownReads(ReadHolds.current()) : 0;
  }

  private int ownReads(ReadHolds holds) {
    int first = firstReader == Thread.currentThread() ? 1 : 0;
    return first + holds.inSlot(id) + holds.counts.get(id);
  }

  /**
   * Moves all the caller's read holds into the word and its own counts, and returns their number.
   * An upgrade needs its slot empty, and a condition wait needs {@code firstReader} free.
   */
  final int gatherOwnReads() {
    if (!has(state(), READERS | SLOTS)) {
      return 0;
    }
    ReadHolds holds = ReadHolds.current();
    holds.counts.reserve();
    if (firstReader == Thread.currentThread()) {
      firstReader = null;
      holds.counts.add(id, 1);
    }
    int inSlot = holds.inSlot(id);
    if (inSlot > 0) {
      addToState(inSlot * READER);
      holds.counts.add(id, inSlot);
      leaveSlot(holds);
    }
    return holds.counts.get(id);
  }

  /** All threads' read holds. */
  final int readLockCount() {
    long word = state();
    return readers(word) + (has(word, SLOTS) ? ReaderSlots.totalHolds(id) : 0);
  }

  /** Closes the slots if they are empty, for a writer that is not in line. */
  final void revokeSlots(int attempts) {
    for (int left = attempts; left > 0 && has(state(), SLOTS); left--) {
      byte others = revokers;
      if (others == Byte.MAX_VALUE) {
        return;
      }
      if (REVOKERS.compareAndSet(this, others, (byte) (others + 1))) {
        try {
          closeSlotsIfEmpty(attempts);
        } finally {
          REVOKERS.getAndAdd(this, (byte) -1);
        }
        return;
      }
    }
  }

  static Error tooManyHolds() {
    return new Error("Maximum lock count exceeded");
  }

  static IllegalMonitorStateException notHeld(String side) {
    return new IllegalMonitorStateException(
        "the current thread does not hold the " + side + " lock");
  }
}
