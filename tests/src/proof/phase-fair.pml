// PhaseFairReadWriteLock, whose steps are in Phases.
//
// Its counters grow without end, so the model keeps what the code asks of them: the differences
// between the counts of readers, and for each thread whether the phase is still the one that it
// found. Only the writer whose turn it is uses `claim`, so those accesses need no steps of their
// own. Each call to the TicketLine is one step: ticket-line.pml checks that it may be.
// An untimed tryLock takes the steps of a wait that gives up at once.
//
// @case patient [] holds: safety progress readers writers unlocks phases
// @case writer-gives-up [QUITTING_WRITERS=1] holds: safety readers writers phases; starves: unlocks
// @case two-writers-give-up [READERS=1 QUITTING_WRITERS=2] holds: safety readers
// @case reader-gives-up [QUITTING_READERS=1] holds: safety
// @fault quitting-reader-counts-as-gone [QUITTING_READERS=1] breaks: safety
// @fault claim-left-for-a-quitter [QUITTING_WRITERS=1] starves: readers
// @fault phase-is-one-bit [QUITTING_WRITERS=1] starves: readers
// @fault turn-passed-on-unseen [READERS=1 QUITTING_WRITERS=2] starves: readers
// @fault adopts-any-free-turn [] starves: unlocks
// @fault writers-keep-the-phase [] breaks: phases
// @deep both-give-up [QUITTING_READERS=1 QUITTING_WRITERS=1] holds: safety readers writers phases
// @deep 3-readers [READERS=3] holds: safety readers writers unlocks phases
// @deep 3-writers [READERS=1 WRITERS=3 QUITTING_WRITERS=2]
//     holds: safety readers writers phases

#include "parts/observer.pml"

chan line = [WRITERS] of { byte };             // the live tickets; the first has the turn
bool claimed;                                  // the phase is odd
byte counted;                                  // readers in `arrivals`, less `departures`
byte awaited;                                  // readers in `claim`, less `departures`, if claimed
byte samePhase;                                // the threads whose copy of `arrivals` has this phase
byte metClaim;                                 // the readers that arrived in an odd phase
byte sameRecord;                               // the writers whose copy of `abandoned` is current
byte writesWaitedFor;                          // by READER; only for the property `phases`

inline leaveRead() {                           // Phases#readerLeaves
  d_step { counted--; awaited = (claimed -> awaited - 1 : 0) }
}

inline readerGivesUp() {                       // Phases#readerGivesUp
  do
#ifndef QUITTING_READER_COUNTS_AS_GONE
  :: d_step { metClaim & samePhase & ME -> seen = counted - awaited }
    if
    :: d_step { samePhase & ME && seen == counted - awaited -> counted--; seen = 0 }
      break
    :: d_step { !(samePhase & ME && seen == counted - awaited) -> seen = 0 }
    fi
#endif
  :: else -> leaveRead(); break
  od;
  skip                                         // A `break` may not lead into a d_step.
}

inline enterRead() {                           // PhaseFairReadWriteLock.ReadLock#acquireWithin
  d_step {                                     // Phases#readerArrives
    counted++;
    samePhase = samePhase | ME;
    metClaim = (claimed -> metClaim | ME : metClaim);
    placed = placed | ME
  }
  if
  :: !(metClaim & ME) && len(line) == 0 -> ok = true // Phases#meetsNoWriter
#ifdef PHASE_IS_ONE_BIT
  :: claimed != has(metClaim, _pid) -> ok = true
#else
  :: !(samePhase & ME) -> ok = true            // Phases#readerMayEnter
#endif
  :: MAY_GIVE_UP -> readerGivesUp()
  fi;
  d_step {                                     // The reader's `arrival` goes out of scope.
    samePhase = samePhase & ~ME;
    metClaim = metClaim & ~ME;
    placed = placed & ~ME;
    writesWaitedFor = (_pid == READER -> 0 : writesWaitedFor)
  }
}

inline changePhase(odd) {                      // Phases#changePhase
  d_step { claimed = odd; awaited = (odd -> counted : 0); samePhase = 0 }
}

// Leaves its answer in `seen`.
inline adoptOrphanedClaim() {                  // Phases#adoptOrphanedClaim
#ifdef ADOPTS_ANY_FREE_TURN
  seen = true;
#else
  d_step { seen = claimed; samePhase = samePhase | ME }
  seen = seen && len(line) == 0;               // TicketLine#backlog
  d_step { seen = seen && has(samePhase, _pid); samePhase = samePhase & ~ME }
#endif
  d_step {                                     // TicketLine#acquireNow
    if
    :: seen && len(line) == 0 -> line ! _pid
    :: else -> seen = false
    fi
  }
}

inline leaveWrite() {                          // Phases#endTurn
  do
  :: seen = len(line) > 1;                     // TicketLine#backlog
#ifdef WRITERS_KEEP_THE_PHASE
    if
    :: !seen -> changePhase(false)
    :: else
    fi;
#else
    changePhase(seen);
#endif
    d_step { assert(line ? [eval(_pid)]); line ? _ } // TicketLine#grantExclusively
    if
#ifdef CLAIM_LEFT_FOR_A_QUITTER
    :: seen -> seen = false
#else
    :: seen -> adoptOrphanedClaim()
#endif
    :: else
    fi;
    if
    :: !seen -> break
    :: else
    fi
  od;
  skip                                         // A `break` may not lead into a d_step.
}

#ifdef TURN_PASSED_ON_UNSEEN
#define STILL_SAME (sameRecord & ~ME)
#else
#define STILL_SAME 0
#endif

inline writerGivesUp() {                       // Phases#writerGivesUp
  do                                           // TicketLine#giveUpUnlessServed
  :: line ? [eval(_pid)] -> seen = true; break
  :: d_step { !(line ? [eval(_pid)]) -> sameRecord = sameRecord | ME }
    if
    :: d_step { sameRecord & ME -> line ?? eval(_pid); sameRecord = STILL_SAME } // TicketLine#abandon
      adoptOrphanedClaim();
      break
    :: !(sameRecord & ME)
    fi
  od;
  if
  :: seen -> leaveWrite()
  :: else
  fi
}

inline enterWrite() {                          // PhaseFairReadWriteLock.WriteLock#acquireWithin
  line ! _pid;                                 // Phases#writerArrives
  if
  :: line ? [eval(_pid)] ->                    // Phases#writerMayEnter
    if                                         // Phases#claimAndCheckDrained
    :: !claimed -> changePhase(true)
    :: else
    fi;
    if
    :: d_step {
        awaited == 0 -> ok = true;             // Phases#isDrained
        writesWaitedFor = writesWaitedFor + (has(placed, READER) && writesWaitedFor < 2)
      }
    :: MAY_GIVE_UP
    fi
  :: MAY_GIVE_UP
  fi;
  if
  :: !ok -> writerGivesUp()
  :: else
  fi
}

#include "parts/threads.pml"

// A reader waits for one writer at most.
ltl phases { [] (writesWaitedFor <= 1) }
