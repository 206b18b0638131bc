// TicketLine with one permit, access by access. It shows that each answer that Phases gets from it
// was true of a plain queue at some moment of the call, so phase-fair.pml may treat it as one.
//
// The counters are the real ones, so the threads share a fixed number of tickets. The record of
// abandoned tickets is a set, which one successful compare-and-set replaces.
//
// @case three-threads [THREADS=3 TICKETS=3] holds: safety
// @fault abandoned-ticket-not-skipped [THREADS=3 TICKETS=3] breaks: safety
// @fault tickets-read-first [THREADS=3 TICKETS=3] breaks: safety
// @deep five-tickets [THREADS=3 TICKETS=5] holds: safety

byte tickets, grants = 1;
byte abandoned;                                // a bit for each ticket
byte queue;                                    // the plain queue: a bit for each live ticket

#define size(set) ((set & 1) + (set >> 1 & 1) + (set >> 2 & 1) + (set >> 3 & 1) + (set >> 4 & 1))
#define before(set) (set & ((1 << ticket) - 1))
#define isHead (before(queue) == 0)
// Whether the queue has been longer than this since the call began. Only a new ticket lengthens it.
#define wasLongerThan(length) (firstLength > length || tickets != firstTickets)

inline begin() { firstLength = size(queue); firstTickets = tickets }
inline forget() { firstLength = 0; firstTickets = 0; seen = 0 }

inline tryEnter() {                            // TicketLine#distance
  d_step { seen = ticket - grants + 1; wasHead = isHead }
  d_step {
#ifndef ABANDONED_TICKET_NOT_SKIPPED
    seen = seen - size(before(abandoned));     // AbandonedTickets#countBefore
#endif
    ok = seen <= 0;
    assert((ok -> isHead : !wasHead));
    seen = 0; wasHead = false
  }
}

// Asks whether the queue is longer than this: 0 from anyone, and 1 from its head.
inline backlog(length) {                       // TicketLine#backlog
#ifdef TICKETS_READ_FIRST
  d_step { begin(); seen = tickets }
  seen = seen - size(abandoned);
  d_step { seen = seen - grants;
#else
  d_step { begin(); seen = grants }
  seen = seen + size(abandoned);               // AbandonedTickets#total
  d_step { seen = tickets - seen;
#endif
    assert((seen >= length -> wasLongerThan(length) : size(queue) <= length));
    forget()
  }
}

inline takeTicket() { queue = queue | (1 << tickets); ticket = tickets; tickets++ }
inline dropTicket() { queue = queue & ~(1 << ticket); ticket = 0; ok = false }

inline hold() {
  backlog(1);
  seen = grants;                               // TicketLine#grantExclusively
  d_step { grants = seen + 1; seen = 0; dropTicket() }
}

active [THREADS] proctype thread() {
  byte ticket, firstLength, firstTickets;
  short seen;
  bool ok, wasHead;
  do
  :: backlog(0)
  :: d_step { tickets < TICKETS -> takeTicket() } // TicketLine#takeTicket
    do
    :: tryEnter();
      if
      :: ok -> hold(); break
      :: else
      fi
    :: d_step { abandoned = abandoned | (1 << ticket); dropTicket() } // TicketLine#giveUp
      break
    od;
    skip
  :: d_step { tickets < TICKETS -> begin(); ticket = tickets } // TicketLine#acquireNow
    tryEnter();
    if
    :: d_step { ok && tickets == ticket -> assert(queue == 0); takeTicket(); forget() }
      hold()
    :: d_step {
        !ok || tickets != ticket ->
        assert(wasLongerThan(0)); ticket = 0; ok = false; forget()
      }
    fi
  od
}

never safety { do :: skip od }
