// The three things that a protocol can be built from: fifo, flag and lock. SEMAPHORE names the kind
// of every part, unless COUNTER_MUTEX or ROOM names another for that one.
//
// A poll that fails changes nothing, so a wait is a guard. Weak fairness owes nothing to a guard
// that is true only now and then, just as a thread can poll at all the wrong moments.

#include "observer.pml"

#ifndef COUNTER_MUTEX
#define COUNTER_MUTEX SEMAPHORE
#endif
#ifndef ROOM
#define ROOM SEMAPHORE
#endif

typedef Semaphore { byte permits = 1; bool flag; chan line = [THREADS] of { byte } }
typedef EmptySemaphore { byte permits = 0; bool flag; chan line = [THREADS] of { byte } }

// The contract of FifoSemaphore and TicketSemaphore: a place in line, and a permit for its head.
inline fifo_take(s, mayGiveUp) {
  d_step { s.line ! _pid; notePlace(MAY_GIVE_UP && !mayGiveUp) } // CountingSemaphore#acquire
  if
  :: d_step { s.line ? [eval(_pid)] && s.permits > 0 -> s.line ? _; s.permits--; ok = true }
#if QUITTING_READERS + QUITTING_WRITERS
  :: d_step {                                  // CountingSemaphore#tryAcquire
      mayGiveUp -> s.line ?? eval(_pid); ok = false; notePlaceEnds()
    }
#endif
  fi
}

inline lastTry(s) {
  if                                           // FlagSemaphore#awaitPermit
  :: d_step { s.permits > 0 -> s.permits--; ok = true }
  :: ok = false
  fi
}

inline flag_take(s, mayGiveUp) {
  if
  :: d_step { !s.flag -> s.flag = true }       // FlagSemaphore.FlagThenCount#tryEnter
    if
    :: d_step { s.permits > 0 -> s.permits--; ok = true } // FlagSemaphore#acquireNow
      s.flag = false                           // FlagSemaphore.FlagThenCount#tryEnter
#if QUITTING_READERS + QUITTING_WRITERS
    :: d_step { mayGiveUp -> s.flag = false }  // FlagSemaphore.FlagThenCount#giveUp
      lastTry(s)
    fi
  :: mayGiveUp -> lastTry(s)
#else
    fi
#endif
  fi
}

inline lock_take(s, mayGiveUp) {
  if
#ifdef CHECK_THEN_SET
  :: s.permits > 0 -> d_step { s.permits = 0; ok = true }
#else
  :: d_step { s.permits > 0 -> s.permits = 0; ok = true } // FlagLock#acquireNow
#endif
#if QUITTING_READERS + QUITTING_WRITERS
  :: d_step { mayGiveUp -> ok = false }
#endif
  fi
}

// No semaphore of a protocol ever has two permits.
inline release(s) {
  d_step { assert(s.permits == 0); s.permits++ } // CountingSemaphore#release, FlagLock#unlock
}

#define paste(kind, name) kind##name
#define takeAs(kind, s, mayGiveUp) paste(kind, _take)(s, mayGiveUp)
#define take(s) takeAs(SEMAPHORE, s, MAY_GIVE_UP)  // Attempt#take
#define takeRoom(s) takeAs(ROOM, s, MAY_GIVE_UP)
#define takeMutex(s) takeAs(COUNTER_MUTEX, s, MAY_GIVE_UP)
#define takeToLeave(s) takeAs(COUNTER_MUTEX, s, false) // Attempt#takeToLeave
