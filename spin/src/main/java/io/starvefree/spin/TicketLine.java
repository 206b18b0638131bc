package io.starvefree.spin;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;

/**
 * A ticket counter and a grant counter: the line of every ticket-based primitive here.
 *
 * <p>A thread arrives by one atomic add, which gives it a ticket. The ticket's <em>rank</em> is its
 * number less the abandoned tickets before it, and it is served once the grants exceed its rank.
 *
 * <p><b>Giving up</b> only adds the ticket to {@link AbandonedTickets}, which moves everyone behind
 * it up by one. There is no race with a grant to settle: if the ticket had just been served, the
 * same step serves the next. A release therefore never writes the record, never allocates and never
 * waits for a thread that is giving up, and needs no fence. Threads that give up together retry a
 * compare-and-set against each other, and against nobody else.
 *
 * <p>Grants only grow and ranks only fall, so a stale read can delay a waiter for one poll but
 * never admit it early. Counters wrap around, so they are compared by subtraction.
 */
final class TicketLine implements Turn {
  private static final VarHandle ABANDONED =
      Handles.find(MethodHandles.lookup(), "abandoned", AbandonedTickets.class);

  static {
    // Links the handle now: see PaddedLong.
    TicketLine line = new TicketLine(0, 0);
    line.giveUp(line.takeTicket());
  }

  /** The next ticket. Written by arriving threads; publishes nothing. */
  private final PaddedLong tickets;

  /** The first permits plus every release. Written by releasing threads. */
  private final PaddedLong grants;

  @SuppressWarnings({"UnusedVariable", "FieldCanBeFinal"}) // Accessed through ABANDONED.
  private AbandonedTickets abandoned = AbandonedTickets.NONE;

  TicketLine(int permits, long firstTicket) {
    tickets = new PaddedLong(firstTicket);
    grants = new PaddedLong(firstTicket + permits);
  }

  /** Takes a ticket and waits for it to be served, or else abandons it. */
  boolean acquire(Waiting waiting, long limit) {
    long ticket = takeTicket();
    return tryEnter(ticket) || waiting.await(this, ticket, limit);
  }

  long takeTicket() {
    // Atomicity is all that matters: the read in tryEnter orders the critical section.
    return tickets.getAndAddAcquire(1);
  }

  /**
   * Takes the next ticket only if it is served at once, and so overtakes nobody. Also fails if
   * another thread takes that ticket first.
   */
  boolean acquireNow() {
    // Opaque: the compare-and-set rejects a stale ticket.
    long ticket = tickets.getOpaque();
    return tryEnter(ticket) && tickets.compareAndSetAcquire(ticket, ticket + 1);
  }

  /** Whether the next ticket would be served at once. Never false while there are permits over. */
  boolean hasFreePermit() {
    // Acquire, and first: against grants read earlier, later tickets would look like waiters.
    return tryEnter(tickets.getAcquire());
  }

  @Override
  public boolean tryEnter(long ticket) {
    return distance(ticket) <= 0;
  }

  @Override
  public long distance(long ticket) {
    // Acquire: pairs with the release in grant and grantExclusively.
    long distance = ticket - grants.getAcquire() + 1;
    return distance <= 0 ? distance : distance - abandoned().countBefore(ticket);
  }

  /** Serves one more ticket. Any number of threads may call this together. */
  void grant() {
    // Release: publishes the caller's writes to the acquiring read in distance.
    grants.getAndAddRelease(1);
  }

  /** Serves one more ticket, without an atomic. Only for the holder of a line's single permit. */
  void grantExclusively() {
    // Opaque: the holder has already acquired the last write, and nobody else may write.
    // Release: publishes the critical section to the acquiring read in distance.
    grants.setRelease(grants.getOpaque() + 1);
  }

  @Override
  public void giveUp(long ticket) {
    while (true) {
      try {
        if (abandon(ticket, abandoned())) {
          return;
        }
      } catch (OutOfMemoryError e) {
        // Until there is memory for the record, the only way out of the line is through its front.
        if (tryEnter(ticket)) {
          grant();
          throw e;
        }
        Platform.yieldProcessor();
      }
    }
  }

  /**
   * Gives up a ticket, or returns false if it is served. It can miss a grant, but not a turn that
   * came because the ticket before was given up, so a turn cannot pass unused for ever.
   */
  boolean giveUpUnlessServed(long ticket) {
    while (true) {
      AbandonedTickets current = abandoned();
      if (tryEnter(ticket)) {
        return false;
      }
      try {
        if (abandon(ticket, current)) {
          return true;
        }
      } catch (OutOfMemoryError e) {
        Platform.yieldProcessor(); // Until there is memory, or the ticket is served.
      }
    }
  }

  private boolean abandon(long ticket, AbandonedTickets current) {
    // Acquire, then volatile: a waiter that this record admits before it has seen the grant
    // itself gets the releaser's writes by way of this thread.
    return ABANDONED.compareAndSet(this, current, current.with(ticket, grants.getAcquire()));
  }

  /** The number of waiters if positive, and of free permits if negative. */
  long backlog() {
    // Acquire, and tickets last: every ticket counted as released or abandoned is then counted as
    // taken, so a holder never finds its own permit free.
    long settled = grants.getAcquire() + abandoned().total();
    return tickets.getOpaque() - settled;
  }

  private AbandonedTickets abandoned() {
    // Acquire: pairs with the compare-and-set in abandon.
    return (AbandonedTickets) ABANDONED.getAcquire(this);
  }
}
