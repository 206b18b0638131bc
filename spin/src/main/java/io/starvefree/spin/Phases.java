package io.starvefree.spin;

/**
 * The state of a {@link PhaseFairReadWriteLock}, and each step that changes it.
 *
 * <pre>
 *              high 32 bits                   low 32 bits
 * arrivals     readers that have arrived      the phase: odd while a writer claims the lock
 * departures   readers that have left         zero
 * claim        arrivals, as the last change of phase left it
 * </pre>
 *
 * <p>A reader adds itself to {@code arrivals}. If the phase was odd, it waits for the phase to
 * change. Writers take turns in a {@link TicketLine}. The one whose turn it is makes the phase odd,
 * and waits for the readers counted at that moment to leave. Only it may change the phase.
 *
 * <p>Four things differ from the paper:
 *
 * <ul>
 *   <li>The phase is a counter, not one bit. Writers that give up change the phase without waiting
 *       for readers, so two of them would bring one bit round again and strand a slow reader. Here
 *       that takes 2<sup>31</sup> of them between two of its polls.
 *   <li>A reader that gives up takes its arrival back. Counting it as a departure would let the
 *       writer in while an earlier reader still holds.
 *   <li>A writer that ends its turn claims the lock for the next, in the step that admits the
 *       waiting readers. Otherwise new readers could enter for as long as the next writer slept.
 *   <li>For the same reason, a reader that finds a writer with a ticket but no claim yet waits for
 *       that claim. It is counted already, so it then goes before the writer, but only this once.
 * </ul>
 */
final class Phases {
  /** Far enough below 2^32 that the two reader counts never meet from behind. */
  static final int MAX_READERS = 1 << 30;

  private static final long READER = 1L << 32;
  private static final long PHASE = READER - 1;

  private final PaddedLong arrivals;
  private final PaddedLong departures;

  /** Written in a writer's turn. Opaque: the line of writers orders one turn after another. */
  private final PaddedLong claim;

  private final TicketLine writers;

  /** Some earlier count of departures. Plain and racy: a stale one only causes a fresh look. */
  private int knownDepartures;

  /** Starts every counter at {@code first}, with that many read holds taken. */
  Phases(long first, int readHolds) {
    long start = first * READER + (first & PHASE & ~1L);
    arrivals = new PaddedLong(start + readHolds * READER);
    departures = new PaddedLong(start & ~PHASE);
    claim = new PaddedLong(start);
    writers = new TicketLine(1, first);
    knownDepartures = readers(start);
  }

  private static boolean isClaimed(long word) {
    return (word & 1) != 0;
  }

  private static boolean samePhase(long word, long other) {
    return ((word ^ other) & PHASE) == 0;
  }

  private static int readers(long word) {
    return (int) (word >>> 32);
  }

  /** Counts the caller as a reader, and returns the word that it found. */
  long readerArrives() {
    long arrival = arrivals.getAndAddVolatile(READER);
    if (Integer.compareUnsigned(readers(arrival) - knownDepartures, MAX_READERS) >= 0) {
      checkReaderLimit(arrival);
    }
    return arrival;
  }

  private void checkReaderLimit(long arrival) {
    int departed = readers(departures.getVolatile());
    knownDepartures = departed;
    if (readers(arrival) - departed >= MAX_READERS) {
      readerGivesUp(arrival);
      throw new Error("Maximum lock count exceeded");
    }
  }

  boolean readerMayEnter(long arrival) {
    return meetsNoWriter(arrival) || !samePhase(arrivals.getVolatile(), arrival);
  }

  boolean meetsNoWriter(long arrival) {
    return !isClaimed(arrival) && writers.backlog() < 0;
  }

  void readerGivesUp(long arrival) {
    long word = arrivals.getVolatile();
    while (isClaimed(arrival) && samePhase(word, arrival)) {
      if (arrivals.compareAndSetVolatile(word, word - READER)) {
        return;
      }
      word = arrivals.getVolatile();
    }
    readerLeaves(); // It has been admitted, so a writer may be counting on its departure.
  }

  void readerLeaves() {
    departures.getAndAddVolatile(READER);
  }

  long writerArrives() {
    return writers.takeTicket();
  }

  /** Polls for a writer: first for its turn, then for the readers before its claim to leave. */
  boolean writerMayEnter(long ticket) {
    return writers.tryEnter(ticket) && claimAndCheckDrained();
  }

  long writerDistance(long ticket) {
    return Math.max(0, writers.distance(ticket)) + (isDrained(claim.getOpaque()) ? 0 : 1);
  }

  boolean writerEntersNow() {
    if (isReadLocked() || !writers.acquireNow()) {
      return false;
    }
    if (claimAndCheckDrained()) {
      return true;
    }
    endTurn();
    return false;
  }

  private boolean claimAndCheckDrained() {
    long claimed = claim.getOpaque();
    return isDrained(isClaimed(claimed) ? claimed : changePhase(true));
  }

  private boolean isDrained(long claimed) {
    return readers(departures.getVolatile()) == readers(claimed);
  }

  void writerGivesUp(long ticket) {
    if (!writers.giveUpUnlessServed(ticket) || adoptOrphanedClaim()) {
      endTurn();
    }
  }

  /**
   * Admits the waiting readers, and passes the turn to the next writer. It goes round again only if
   * every writer in line has given up during these few steps.
   */
  void endTurn() {
    boolean writerWaits;
    do {
      writerWaits = writers.backlog() > 0;
      changePhase(writerWaits);
      writers.grantExclusively();
    } while (writerWaits && adoptOrphanedClaim());
  }

  /**
   * Takes the writers' turn if one claim stands both before and after their line is seen empty. A
   * claim made for a writer that gives up at the same moment would otherwise shut readers out for
   * ever. An empty line alone is not enough: a writer that keeps coming and going could then keep
   * the caller in {@link #endTurn}.
   */
  private boolean adoptOrphanedClaim() {
    // One thread has stored a grant and the other an abandoned ticket. Those stores and these reads
    // are all volatile, so at least one of the two sees both.
    long word = arrivals.getVolatile();
    // If the phase has moved, whoever moved it answers for the new one.
    return isClaimed(word)
        && writers.backlog() < 0
        && samePhase(arrivals.getVolatile(), word)
        && writers.acquireNow();
  }

  /** Moves to the next odd or even phase, which ends the present claim if there is one. */
  private long changePhase(boolean claimed) {
    long phase = claim.getOpaque() & PHASE;
    long next = (claimed ? (phase + 1) | 1 : (phase + 2) & ~1L) & PHASE;
    // Adding the difference keeps a phase that wraps around from carrying into the readers.
    long word = arrivals.getAndAddVolatile(next - phase) + next - phase;
    claim.setOpaque(word);
    return word;
  }

  /** Whether a writer holds the lock or has claimed it. */
  boolean isClaimed() {
    return isClaimed(arrivals.getVolatile());
  }

  boolean isWriteLocked() {
    long claimed = claim.getOpaque();
    return isClaimed(claimed) && isDrained(claimed);
  }

  /** Never false for a thread that holds a read. */
  boolean isReadLocked() {
    // Departures first, so that every reader seen to leave is seen to arrive.
    int departed = readers(departures.getVolatile());
    return readers(admitted(arrivals.getVolatile())) != departed;
  }

  /** Takes the readers that wait behind a claim out of a value of {@code arrivals}. */
  private long admitted(long word) {
    if (!isClaimed(word)) {
      return word;
    }
    long claimed = claim.getOpaque();
    return samePhase(claimed, word) ? claimed : word;
  }

  int queueLength() {
    long word = arrivals.getVolatile();
    long admitted = admitted(word);
    long waitingReaders = Math.max(0, readers(word) - readers(admitted));
    long claimant = isClaimed(word) && !isDrained(admitted) ? 1 : 0;
    return Counts.clamp(waitingReaders + claimant + Math.max(0, writers.backlog()));
  }
}
