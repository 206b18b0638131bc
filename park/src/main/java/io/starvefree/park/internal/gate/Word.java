package io.starvefree.park.internal.gate;

/**
 * The low bits of a 64-bit state word, which are the same for every primitive. The rest are the
 * primitive's own, so one CAS both takes a share and answers to the line.
 *
 * <pre>
 * bits   field      meaning                                  changed by
 * 0-20   WAITERS    announced waiters                        + joiner, - server or failed joiner
 * 21     CLOSED     the gate is shut: no overtaking          + anyone, - server
 * 22     WATCHED    the head is awake and owes a pass        server
 * 23-38  OVERTAKES  overtakes that have not been forgiven    + overtaker, - server
 *
 * WAITERS  CLOSED  a newcomer that finds its share free             a release
 * 0        any     enters                                           is one add
 * some     no      enters and counts an overtake, in the same CAS   serves the line unless WATCHED
 * some     yes     joins the line                                   hands off to the head
 * </pre>
 *
 * <p>Under FIFO, CLOSED is always set. The CAS that uses the last overtake sets it too, so the word
 * alone enforces the bound, whoever is or is not running. A semaphore needs its bits for permits,
 * and has a shorter OVERTAKES field.
 */
public final class Word {
  public static final long WAITER = 1;
  public static final long WAITERS = (1L << 21) - 1;
  public static final long CLOSED = 1L << 21;
  public static final long WATCHED = 1L << 22;
  public static final int OVERTAKE_SHIFT = 23;
  public static final long OVERTAKE = 1L << OVERTAKE_SHIFT;

  /** What the whole field can count. A policy that allows more gets this tighter bound. */
  public static final int MAX_OVERTAKES = 0xFFFF;

  /** Leaves the field room for threads that have passed the check and not yet added. */
  public static final int MAX_WAITERS = 2_000_000;

  private Word() {}

  public static boolean has(long word, long bits) {
    return (word & bits) != 0;
  }

  public static int waiters(long word) {
    return (int) (word & WAITERS);
  }

  /** Whether a newcomer must join the line, whatever is free. */
  public static boolean isShut(long word) {
    return (word & WAITERS) != 0 && (word & CLOSED) != 0;
  }

  /** Reads an OVERTAKES field whose largest value is {@code field}. */
  public static int overtakes(long word, int field) {
    return (int) (word >>> OVERTAKE_SHIFT) & field;
  }
}
