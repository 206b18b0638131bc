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
 * waits for a thread that is giving up. Threads that give up together retry a compare-and-set
 * against each other, and against nobody else.
 *
 * <p>Grants only grow and ranks only fall, so an old read can delay a waiter for one poll but never
 * admit it early. Counters wrap around, so they are compared by subtraction.
 */
final class TicketLine implements Turn {
  private static final VarHandle ABANDONED =
      Handles.find(MethodHandles.lookup(), "abandoned", AbandonedTickets.class);

  static {
    // Links the handle now: see PaddedLong.
    TicketLine line = new TicketLine(0, 0);
    line.giveUp(line.takeTicket());
  }

  /** The next ticket. Written by arriving threads. */
  private final PaddedLong tickets;

  /** The first permits plus every release. Written by releasing threads. */
  private final PaddedLong grants;

  @SuppressWarnings("FieldCanBeFinal") // Written through ABANDONED.
  private volatile AbandonedTickets abandoned = AbandonedTickets.NONE;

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
    return tickets.getAndAddVolatile(1);
  }

  /**
   * Takes the next ticket only if it is served at once, and so overtakes nobody. Also fails if
   * another thread takes that ticket first.
   */
  boolean acquireNow() {
    long ticket = tickets.getVolatile();
    return tryEnter(ticket) && tickets.compareAndSetVolatile(ticket, ticket + 1);
  }

  /** Whether the next ticket would be served at once. Never false while there are permits over. */
  boolean hasFreePermit() {
    // Tickets first: against grants read earlier, later tickets would look like waiters.
    return tryEnter(tickets.getVolatile());
  }

  @Override
  public boolean tryEnter(long ticket) {
    return distance(ticket) <= 0;
  }

  @Override
  public long distance(long ticket) {
    long distance = ticket - grants.getVolatile() + 1;
    return distance <= 0 ? distance : distance - abandoned.countBefore(ticket);
  }

  /** Serves one more ticket. Any number of threads may call this together. */
  void grant() {
    grants.getAndAddVolatile(1);
  }

  /** Serves one more ticket by a store. Only for the holder of a line's single permit. */
  void grantExclusively() {
    grants.setVolatile(grants.getVolatile() + 1);
  }

  @Override
  public void giveUp(long ticket) {
    while (true) {
      try {
        if (abandon(ticket, abandoned)) {
          return;
        }
      } catch (OutOfMemoryError e) {
        // Until there is memory for the record, the only way out of the line is through its front.
        if (tryEnter(ticket)) {
          grant();
          throw e;
        }
        awaitMemory();
      }
    }
  }

  /**
   * Gives up a ticket, or returns false if it is served. It can miss a grant, but not a turn that
   * came because the ticket before was given up, so a turn cannot pass unused for ever.
   */
  boolean giveUpUnlessServed(long ticket) {
    while (true) {
      AbandonedTickets current = abandoned;
      if (tryEnter(ticket)) {
        return false;
      }
      try {
        if (abandon(ticket, current)) {
          return true;
        }
      } catch (OutOfMemoryError e) {
        awaitMemory();
      }
    }
  }

  /** Pauses between two tries to leave the line, and never throws. */
  private static void awaitMemory() {
    try {
      Platform.yieldProcessor();
    } catch (RuntimeException | Error refused) {
      // The caller polls without a pause, since a ticket left behind would stop the line for good.
    }
  }

  private boolean abandon(long ticket, AbandonedTickets current) {
    return ABANDONED.compareAndSet(this, current, current.with(ticket, grants.getVolatile()));
  }

  /** The number of waiters if positive, and of free permits if negative. */
  long backlog() {
    // Tickets last: every ticket counted as released or abandoned is then counted as taken, so a
    // holder never finds its own permit free.
    long settled = grants.getVolatile() + abandoned.total();
    return tickets.getVolatile() - settled;
  }
}
