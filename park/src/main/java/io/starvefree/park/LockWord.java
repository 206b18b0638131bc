package io.starvefree.park;

/**
 * The layout of a lock's 64-bit state word.
 *
 * <pre>
 * bits   field      meaning                                           changed by
 * 0-20   WAITERS    announced waiters                                 + joiner, - consumer
 * 21-41  READERS    read holds, but for those in reader slots         holders, consumer
 * 42     WRITER     the write lock is held or granted                 holder, consumer
 * 43     UPGRADER   the upgradable lock is held or granted            holder, consumer
 * 44     UPGRADING  its holder waits to write: no new readers         that holder
 * 45     SLOTS      reader slots may be occupied: no writer           + reader, - after a scan
 * 46     CLOSED     the gate is shut: no overtaking                   + anyone, - consumer
 * 47     WATCHED    the head is awake and owes a pass                 consumer
 * 48-63  OVERTAKES  overtakes since the head announced itself         + overtaker, - consumer
 *
 * WAITERS  CLOSED  a newcomer that finds the lock available         a release
 * 0        any     enters, through a slot if SLOTS is set           is one add
 * some     no      enters and counts an overtake, in the same CAS   serves the line unless WATCHED
 * some     yes     joins the line                                   hands the lock to the head
 * </pre>
 *
 * <p>Under FIFO, CLOSED is always set. The CAS that uses the last overtake sets it too, so the word
 * alone enforces the bound, whoever is or is not running.
 */
final class LockWord {
  private static final int READER_SHIFT = WaitQueue.WAITER_BITS;
  private static final int OVERTAKE_SHIFT = 48;

  static final long READER = 1L << READER_SHIFT;
  static final long WRITER = 1L << 42;
  static final long READERS = WRITER - READER;
  static final long UPGRADER = 1L << 43;
  static final long UPGRADING = 1L << 44;
  static final long SLOTS = 1L << 45;
  static final long CLOSED = 1L << 46;
  static final long WATCHED = 1L << 47;
  static final long OVERTAKE = 1L << OVERTAKE_SHIFT;

  static final long BLOCKS_READ = WRITER | UPGRADING;
  static final long BLOCKS_UPGRADABLE_READ = WRITER | UPGRADER;
  static final long BLOCKS_WRITE = WRITER | UPGRADER | READERS | SLOTS;

  /** Leaves the field room for threads that have passed the check and not yet added. */
  static final int MAX_READERS = 2_000_000;

  /** What the field can count. A policy that allows more gets this tighter bound. */
  static final int MAX_OVERTAKES = 0xFFFF;

  private LockWord() {}

  static boolean has(long word, long bits) {
    return (word & bits) != 0;
  }

  static int readers(long word) {
    return (int) ((word & READERS) >>> READER_SHIFT);
  }

  static int overtakes(long word) {
    return (int) (word >>> OVERTAKE_SHIFT);
  }

  /** Whether a reader may enter through a slot. Any announcement makes this false. */
  static boolean slotsOpen(long word) {
    return (word & (SLOTS | WaitQueue.WAITERS)) == SLOTS;
  }

  /** Whether an upgrader with so many read holds of its own is alone in the lock. */
  static boolean admitsUpgrade(long word, int ownReads) {
    return !has(word, WRITER | SLOTS) && readers(word) == ownReads;
  }

  /** Whether the holds in the word leave room for a waiter. */
  static boolean admits(long word, Waiter waiter) {
    return switch (waiter.request) {
      case READ -> !has(word, BLOCKS_READ) && readers(word) < MAX_READERS;
      case UPGRADABLE_READ -> !has(word, BLOCKS_UPGRADABLE_READ);
      case UPGRADE -> admitsUpgrade(word, waiter.amount);
      default -> !has(word, BLOCKS_WRITE);
    };
  }

  /** What one hold adds to the word. */
  static long share(Request request) {
    return switch (request) {
      case READ -> READER;
      case UPGRADABLE_READ -> UPGRADER;
      default -> WRITER;
    };
  }
}
