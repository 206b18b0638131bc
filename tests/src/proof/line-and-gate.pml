// The line and the gate of `park`, under a mutex. Each `atomic` is one step.
//
// Covered by a free choice, which allows all that the Java does:
// - Every clock. Patience, a watch, a poll and a timed wait end at any moment, and so does a drain.
// - Owed turns, for guests and loops. Gate#owesATurn only ends patience early, or makes a drain go on.
// - A newcomer's tries. One that fails changes nothing, so a thread may join at any time. One that
//   shuts the gate is a call of its own.
// Folded into one step:
// - A read and the CAS that depends on it.
// - The chores that begin a pass; a cancellation and its push; a grant and its unlinking.
// - An unpark and the CAS that calls for it. A late unpark looks the same as a slow sleeper.
// Left out:
// - Throws, reentry, the making of the line, urgent and threadless waiters, the limits
//   on one pass's work, and a bound that is wider than the word's field.
// - A thread's next call while the waiter that it gave up is still in line. It calls again only once
//   that is out, so nobody can keep the server's CAS on the word failing by announcing itself
//   without end.
// - A park that returns for no reason, or for an earlier unpark, except in a restless thread.
//   No pass wakes a waiter but to grant it or to make it watch, so a patient one needs no such step.
//
// @case fifo [BOUND=0 OPTIMISE=1] holds: safety locks clockless returns
// @case fifo-restless [BOUND=0 QUITTERS=1 OPTIMISE=1] holds: safety served; starves: locks
// @case bound-1 [BOUND=1 OPTIMISE=2 DEPTH=2000000] holds: safety locks
// @case bound-2 [BOUND=2 OPTIMISE=2 DEPTH=4000000] holds: safety
// @case bound-1-pair [BOUND=1 THREADS=2 QUITTERS=2 PASSES_UNTIL_TIRED=3 OPTIMISE=1]
//     holds: safety served; starves: clockless
// @case bound-2-pair [BOUND=2 THREADS=2 QUITTERS=2 PASSES_UNTIL_TIRED=3 OPTIMISE=1]
//     holds: safety served; starves: clockless
// @case bound-2-patient-pair [BOUND=2 THREADS=2 PASSES_UNTIL_TIRED=3]
//     holds: locks clockless returns
// @fault server-is-never-relieved [BOUND=2 THREADS=2] starves: returns
// @fault dropped-unpark [BOUND=0 THREADS=2] starves: served
// @fault no-recheck-after-offer [BOUND=0 THREADS=2] starves: served
// @fault grant-to-the-cancelled-is-lost [BOUND=0 THREADS=2 QUITTERS=1] starves: served
// @fault cancel-strands-the-next [BOUND=1 THREADS=2 QUITTERS=1] starves: served
// @fault server-ignores-a-request [BOUND=0 THREADS=2] starves: served
// @fault tired-server-tells-nobody [BOUND=0 THREADS=2] starves: served
// @fault watcher-asks-for-no-pass [BOUND=1 THREADS=2] starves: served
// @fault nudged-waiter-asks-for-no-pass [BOUND=1 THREADS=2 QUITTERS=2] starves: served
// @fault watched-left-set [BOUND=2 THREADS=2] starves: served
// @fault budget-not-debited [BOUND=2 THREADS=2] breaks: safety
// @fault budget-refilled-for-each-head [BOUND=2 THREADS=2] breaks: safety
// @fault empty-list-is-empty-line [BOUND=1 THREADS=2] breaks: safety
// @deep bound-2-live [BOUND=2] holds: locks
// @deep bound-1-restless [BOUND=1 QUITTERS=1] holds: safety served
// @deep fifo-all-restless [BOUND=0 QUITTERS=3] holds: safety served

#ifndef THREADS
#define THREADS 3
#endif
#ifndef QUITTERS
#define QUITTERS 0                             // The last so many are restless: they may give up.
#endif
#ifndef PASSES_UNTIL_TIRED
#define PASSES_UNTIL_TIRED 1                   // 3 in the Java
#endif

// A waiter's status. NONE is no waiter, and GRANTED stands for holding, however that came about.
#define NONE 0
#define SPINNING 1
#define WATCHING 2
#define READY 3
#define PARKED 4
#define GRANTED 5
#define CANCELLED 6
#define ASLEEP 7                               // what a thread in a park sees: it has no step

#define ME (1 << _pid)
#define MINE status[_pid]
#define AWAKE (asleep & ME -> ASLEEP : MINE)
#define WAITS(who) (status[who] != NONE && status[who] < GRANTED)
#define TIRED (passes == PASSES_UNTIL_TIRED)
#define RETURN passes = 0; owing = owing & ~ME; serving = serving && _pid != 0; goto next
#define RESTLESS (_pid >= THREADS - QUITTERS)
#define EACH for (who : 0 .. THREADS - 1)

bool locked, closed = (BOUND == 0), watched;   // the word
byte waiters, overtakes;
byte status[THREADS];
short older[THREADS];                          // a waiter's stamp, less `forgiven`
chan inbox = [THREADS] of { byte };
chan list = [THREADS] of { byte };
byte head;                                     // the first in the list
byte requests;                                 // 2 stands for more
byte stamping, unlinked, asleep, sameHead;     // sets of threads
byte lingering;                                // Who has cancelled, and still awaits its removal.
byte owing;                                    // Who has left the last pass, and may make the next.

bool draining, admitted;                       // For the server only, like the next two.
bool clearsClosed;
byte seen, forgivable;
hidden byte who;

bool placed, serving;                          // Of thread 0, for the properties.
byte suffered;
bool early;                                    // A pass has just found that patience remains.

inline hold(thread) {
  EACH { assert(status[who] != GRANTED) };     // Exclusion.
  status[thread] = GRANTED
}

inline unparkHead() {                          // Line#unpark, of a head that was found parked
  asleep = (status[head] == PARKED -> asleep & ~(1 << head) : asleep)
}

inline findHead() {
  if
  :: len(list) > 0 -> list ? <head>
  :: else -> head = 0
  fi
}

inline unlink(thread) {                        // WaiterList#unlink
  sameHead = (thread == head -> 0 : sameHead);
  list ?? eval(thread);
  older[thread] = 0;
  lingering = lingering & ~(1 << thread);
  status[thread] = (status[thread] == CANCELLED -> NONE : status[thread]);
  if
  :: thread == 0 -> placed = false; suffered = 0
  :: else
  fi;
  findHead()
}

inline doChores() {
  do                                           // Pass#admitArrivals
  :: len(inbox) > 0 ->
    inbox ? <who>;
    if
    :: unlinked & (1 << who) -> break          // It hides those behind it.
    :: else -> inbox ? who; list ! who
    fi
  :: else -> break
  od;
  findHead();
  EACH {                                       // Pass#removeCancelled
    if
    :: status[who] == CANCELLED && list ?? [eval(who)] -> waiters--; unlink(who)
    :: else
    fi
  };
  skip
}

// No stamp need go lower than what makes it forgive nothing.
inline raiseForgiven() {
  EACH {
    if
    :: stamping & (1 << who) ->
      older[who] = (older[who] - forgivable < -BOUND -> -BOUND : older[who] - forgivable)
    :: else -> older[who] = (older[who] < forgivable -> 0 : older[who] - forgivable)
    fi
  };
  forgivable = 0
}

inline lowerWord() {
  assert(overtakes >= forgivable && (closed || !clearsClosed));
  overtakes = overtakes - forgivable;
  closed = closed && !clearsClosed;
  clearsClosed = false
}

active [THREADS] proctype thread() {
  byte passes;

next:
  if
  :: atomic { AWAKE == NONE -> goto stop }     // No later call can be relied on to repair a fault.
  :: atomic {                                  // LockState#tryEnterOnce, Gate#tryOvertake
      AWAKE == NONE && !locked && !(waiters > 0 && closed) ->
      d_step {
        locked = true;
        hold(_pid);
#ifndef BUDGET_NOT_DEBITED
        overtakes = overtakes + (waiters > 0);
#endif
        closed = closed || (waiters > 0 && overtakes >= BOUND);
        suffered = suffered + placed;
        assert(suffered <= BOUND)              // The bound.
      };
      goto next
    }
  :: atomic {                                  // HandOff#tryOvertake, out of patience
      AWAKE == NONE && !locked && waiters > 0 && !closed -> closed = true; goto next
    }
  :: atomic {                                  // MutexState#unlock, LockState#tryRelease
      AWAKE == GRANTED -> MINE = NONE; locked = false;
      if
      :: waiters > 0 && (closed || !watched) -> goto serve
      :: else -> goto next
      fi
    }
  :: atomic {                                  // Line#join; Gate#announce reads `forgiven`
      AWAKE == NONE -> MINE = SPINNING; stamping = stamping | ME;
      if
      :: BOUND == 0 -> goto announce
      :: else
      fi
    };
announce:
    atomic {                                   // Gate#announce adds to the word
      waiters++;
      stamping = stamping & ~ME;
      older[_pid] = (older[_pid] + overtakes < 0 -> 0 : older[_pid] + overtakes)
    };
    d_step { inbox ! _pid; unlinked = unlinked | ME; placed = placed || _pid == 0 }; // the swap
    atomic {                                   // the link
      unlinked = unlinked & ~ME;
#ifdef NO_RECHECK_AFTER_OFFER
      goto next
#else
      goto serve                               // Wait#inLine
#endif
    }

  // Wait#forGrant
  :: atomic {
      AWAKE == SPINNING || AWAKE == READY -> MINE = PARKED;
      asleep = (RESTLESS -> asleep : asleep | ME);
      goto next
    }
#ifdef WATCHER_ASKS_FOR_NO_PASS
  :: atomic { AWAKE == WATCHING -> MINE = READY; goto next }
#else
  :: atomic { AWAKE == WATCHING -> MINE = READY; goto serve } // after Watch#keep
#endif
  :: atomic { AWAKE == PARKED -> asleep = asleep | ME; goto next } // Wait#park
  :: atomic { AWAKE == PARKED -> goto serve }                // woken for no reason
#ifdef NUDGED_WAITER_ASKS_FOR_NO_PASS
  :: atomic { AWAKE == PARKED -> MINE = SPINNING; goto next }
#else
  :: atomic { AWAKE == PARKED -> MINE = SPINNING; goto serve } // after Line#nudge
#endif
  :: atomic {                                                // Line#cancel, Pass#forget
      !(asleep & ME) && WAITS(_pid) && RESTLESS -> MINE = CANCELLED;
#ifdef CANCEL_STRANDS_THE_NEXT
      goto next
#else
      lingering = lingering | ME; goto serve
#endif
    }
  :: atomic { lingering & ME -> goto serve }                 // Polling#awaitRemoval asks again,
  :: atomic { lingering & ME -> lingering = lingering & ~ME; goto next } // or its time is up.
  fi;

serve:                                         // Line#becomeServer
  atomic {
    if
#ifdef SERVER_IS_NEVER_RELIEVED
    :: requests == 0 -> requests = 1; owing = 0; serving = serving || _pid == 0
#else
    :: passes > 0 && !(owing & ME) -> RETURN   // The CAS fails: another pass has begun.
    :: requests == 0 && (passes == 0 || owing & ME) ->
      requests = 1; owing = 0; serving = serving || _pid == 0
#endif
    :: else -> requests = 2; RETURN
    fi
  };
  d_step { doChores() };                       // Pass#run
look:
  atomic {
    if
    :: len(list) == 0 ->                       // Gate#idle
      if
#ifdef EMPTY_LIST_IS_EMPTY_LINE
      :: BOUND > 0 ->
#else
      :: BOUND > 0 && waiters == 0 ->
#endif
        draining = false; forgivable = overtakes; clearsClosed = closed;
        if
        :: overtakes > 0 || closed || watched -> goto startAfresh
        :: else -> goto leave
        fi
      :: else -> goto leave
      fi
    :: len(list) > 0 && status[head] == CANCELLED -> goto withdraw
    :: len(list) > 0 && WAITS(head) && TIRED -> requests = 2; goto leave // Work is left undone.
    :: len(list) > 0 && WAITS(head) && !TIRED && BOUND == 0 -> goto take
    :: else
    fi;
    forgivable = (older[head] < overtakes -> older[head] : overtakes); // Gate#forgivable
    if                                         // Gate#adjust
    :: draining && overtakes - forgivable < BOUND ->
      draining = false; clearsClosed = true; early = true
    :: draining -> forgivable = 0              // The head is one of those being drained.
    :: !draining -> closed = true; draining = true; forgivable = 0 // Shut, or Gate#isOverdue.
    :: !draining && !closed ->
#ifdef BUDGET_REFILLED_FOR_EACH_HEAD
      forgivable = overtakes;
#endif
      early = true
    fi;
    if
    :: forgivable == 0 && !clearsClosed -> goto tryTake
    :: else
    fi
  };
  atomic {                                     // Gate#forgive
    lowerWord();
    if
    :: forgivable == 0 -> goto tryTake
    :: else
    fi
  };
  d_step { raiseForgiven() };

tryTake:                                       // HandOff#tryTake
  atomic {
    early = false;
    seen = (status[head] == READY);
    if
#ifndef WATCHED_LEFT_SET
    :: status[head] != WATCHING && watched
#endif
    :: else -> goto take
    fi
  };
  watched = false;
take:
  atomic {
    if
    :: !locked && (seen || closed) -> locked = true; watched = false; waiters--; seen = 0
    :: else -> seen = 0; goto rouse
    fi
  };
  atomic {                                     // Pass#remove: the grant, against a cancellation
    if
    :: status[head] != CANCELLED ->
      d_step {
#ifndef DROPPED_UNPARK
        unparkHead();
#endif
        hold(head);
        who = head;
        unlink(who)
      };
      goto look
    :: else
    fi
  };
  atomic {                                     // HandOff#giveBack
#ifndef GRANT_TO_THE_CANCELLED_IS_LOST
    locked = false;
#endif
    d_step { who = head; unlink(who) };
    goto look
  };
withdraw:                                      // HandOff#withdraw
  atomic { d_step { waiters--; who = head; unlink(who) }; goto look };
startAfresh:                                   // Gate#forgive, for Gate#idle
  atomic { lowerWord(); watched = false };
  atomic { d_step { raiseForgiven() }; goto leave };

rouse:                                         // HandOff#rouse
  atomic {
    if
    :: closed && locked -> goto leave
    :: else -> admitted = !locked
    fi
  };
  atomic {
    status[head] = (status[head] == SPINNING -> WATCHING : status[head]);
    if
    :: !admitted -> goto sayWatched
    :: else -> admitted = false
    fi
  };
  d_step {
    if
    :: status[head] == PARKED -> unparkHead(); status[head] = WATCHING
    :: else
    fi
  };
sayWatched:
  atomic {
    if
    :: status[head] == WATCHING && !watched
    :: else -> goto leave
    fi
  };
  atomic { watched = true; goto leave };

leave:                                         // Line#tryPass, Line#payDebt
  atomic {
    if
#ifndef SERVER_IGNORES_A_REQUEST
    :: requests > 1 && !TIRED -> requests = 0; owing = ME; passes++; goto serve
#ifndef TIRED_SERVER_TELLS_NOBODY
    :: requests > 1 && TIRED -> requests = 0; owing = ME
#endif
#endif
    :: else -> requests = 0; RETURN
    fi
  };
  atomic {                                     // Line#delegate
    if
    :: len(list) == 0 -> goto serve
    :: else -> sameHead = sameHead | ME
    fi
  };
  atomic {                                     // Waiter#moveUnlessFinal
    if
    :: sameHead & ME && WAITS(head) ->
      sameHead = sameHead & ~ME; unparkHead(); status[head] = WATCHING; RETURN
    :: else -> sameHead = sameHead & ~ME; goto serve
    fi
  };
stop:
  false
}

// Patience is finite, and the gate reopens at most once for one head. So while one thread stands in
// line, `early` holds only finitely often, and `served` and `locks` excuse any other schedule.
never safety { do :: skip od }                 // Leaves the verdict to the assertions.
ltl served { [] <> (status[0] == NONE || status[0] >= GRANTED || early) }
ltl locks { [] <> (status[0] == NONE || status[0] == CANCELLED || early) }
ltl clockless { [] <> (status[0] == NONE || status[0] >= GRANTED) }
ltl returns { [] <> !serving }
