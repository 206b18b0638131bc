// CombiningLock. Threads hand over sections for ever, or stop for good between two calls. A, B and
// C say how each does so. One that HELPS is the executor, as is a fourth thread; with none, the
// executor never runs its task. Every limit on helping is one section.
//
// A section is named by its waiting thread. Once it is DONE the thread may make another, so
// whatever still points at the old one then points at GONE.
//
// To keep the search small, a combiner reads the word, looks along the line and claims the oldest
// section in one step. A joiner takes a place within the limit in the same step as its swap.
//
// @case callers [A=CALLS B=CALLS C=CALLS] holds: safety callers
// @case timed [A=CALLS B=TRIES C=HELPS OPTIMISE=1] holds: safety callers others sections
// @case submitter [A=CALLS B=SUBMITS C=HELPS MAX_PENDING=2 OPTIMISE=1]
//     holds: safety callers others sections
// @case stuck-executor [A=CALLS B=SUBMITS C=CALLS OPTIMISE=1] holds: safety callers
// @fault no-second-look [A=CALLS B=CALLS C=CALLS] starves: callers
// @fault sleeper-not-woken [A=CALLS B=CALLS C=CALLS] starves: callers
// @fault called-not-woken [A=CALLS B=CALLS C=CALLS] starves: callers
// @fault helps-without-limit [A=CALLS B=SUBMITS C=HELPS] starves: callers
// @fault free-while-unsettled [A=CALLS B=SUBMITS C=HELPS] breaks: safety
// @fault withdrawn-and-run [A=CALLS B=TRIES C=HELPS] breaks: safety
// @fault leaver-does-not-try [A=CALLS B=TRIES C=HELPS] starves: callers
// @fault request-cleared-late [A=CALLS B=SUBMITS C=HELPS] starves: sections
// @deep timed-among-callers [A=CALLS B=TRIES C=CALLS] holds: safety callers others
// @deep four-threads [A=CALLS B=SUBMITS C=CALLS THREADS=4] holds: safety

#define CALLS 0
#define TRIES 1
#define SUBMITS 2
#define HELPS 3
#define wayOf(t) (t == 0 -> A : (t == 1 -> B : (t == 2 -> C : HELPS)))
#ifndef THREADS
#define THREADS 3
#endif
#define WAY wayOf(_pid)
#define ME (1 << _pid)
#ifndef MAX_PENDING
#define MAX_PENDING 1
#endif
#define PLACES (3 + MAX_PENDING)

// Sections. 1 to 3 are those that threads 0 to 2 wait for.
#define NONE 0
#define OWN (_pid + 1)
#define SUBMITTED 4
#define GONE 5
#define isAwaited(s) (s != NONE && s < SUBMITTED)

#define DONE 0
#define AWAKE 1
#define ASLEEP 2
#define CALLED 3

bool held, unsettled; short count;             // the word
byte line[PLACES + 1], length, pending;
byte joiner[PLACES + 1];                       // who has yet to count the section in that place
byte status[6]; bool claimed[6];               // by section
byte running, successor[4];                    // the combiners' pointers to sections
bool outstanding, queued;                      // the request, and its task in the executor
// Sets of threads: who has swapped and not linked, is parked, and has read the word as it still is.
byte unlinked, parked, current;
bool inside, ran[5], calling[4];               // only for the properties
hidden byte i, ended;

#define inReach(place) (place < length && !(joiner[place] & unlinked))
#define isFree (!held && !unsettled && count == 0)
#define waitsInLine (WAY < SUBMITS && status[OWN] != DONE)

inline finish(section) {                       // Awaited#finish
  ended = section; status[ended] = DONE; claimed[ended] = false;
  for (i : 0 .. PLACES - 1) { line[i] = (line[i] == ended -> GONE : line[i]) }
  for (i : 0 .. 3) { successor[i] = (successor[i] == ended -> GONE : successor[i]) }
  running = (running == ended -> GONE : running)
}

inline withdraw(may) {                         // Combiner#withdraw
  d_step { WAY == TRIES && may && waitsInLine && !claimed[OWN] -> // Awaited#claim
#ifndef WITHDRAWN_AND_RUN
    claimed[OWN] = true;
#endif
    withdrawn = true; helped = true; parked = parked & ~ME
  }
  d_step { finish(OWN) }
  d_step { count++; current = 0 }
}

inline pickSuccessor() {                       // Backlog#firstAwaited
  current = current | ME; i = 0;
  do :: inReach(i) && !isAwaited(line[i]) -> i++ :: else -> break od;
  successor[_pid] = (inReach(i) -> line[i] : (i > 0 -> SUBMITTED : NONE));
#ifdef FREE_WHILE_UNSETTLED
  settled = true
#else
  settled = count == 0 && length == 0          // Backlog#isDrained
#endif
}

inline leave() {
  assert(WAY >= SUBMITS || ran[OWN] != withdrawn); // It ran, or else was withdrawn.
#ifdef REQUEST_CLEARED_LATE
  outstanding = outstanding && WAY != HELPS;
#endif
  ran[OWN] = false; calling[_pid] = false; helped = false; withdrawn = false
}

active [THREADS] proctype thread() {
  bool helped, withdrawn, settled;
  byte sleepers;

idle:
  if
  :: atomic { WAY == HELPS && queued -> queued = false;
#ifndef REQUEST_CLEARED_LATE
      outstanding = false;                     // Request#run
#endif
      goto tryTake }
  :: atomic { WAY != HELPS && isFree ->        // Combiner#callWithin, Combiner#submit
      d_step {
        for (i : 0 .. PLACES - 1) { assert(i >= length || joiner[i]) } // It overtakes nobody.
        assert(!inside); inside = true; ran[OWN] = true; calling[_pid] = true;
        held = true; current = 0
      } }
    atomic {
      inside = false;
      if
      :: count == 0 -> held = false; leave(); goto idle
      :: else -> helped = WAY == TRIES; goto combine
      fi
    }
  // It joins even if the lock is free, which it may have become since the CAS failed.
  :: d_step { WAY == CALLS || (WAY != HELPS && pending < MAX_PENDING) -> // Backlog#offerWithinLimit
      calling[_pid] = true; pending = pending + (WAY != CALLS);
      line[length] = (WAY == SUBMITS -> SUBMITTED : OWN); joiner[length] = ME; length++;
      status[OWN] = (WAY == SUBMITS -> DONE : AWAKE); unlinked = unlinked | ME
    }
  :: WAY != HELPS -> false
  fi;
  unlinked = unlinked & ~ME;                   // the late link
  d_step {                                     // Combiner#countAndTake
    for (i : 0 .. PLACES - 1) { joiner[i] = joiner[i] & ~ME }
    count++; current = 0
  }

tryTake:                                       // Combiner#tryTake
  atomic { if :: held -> goto wait :: else -> current = current | ME fi }
  atomic { if :: current & ME -> held = true; current = 0 :: else -> goto wait fi }

combine:                                       // Combiner#combine, Combiner#mayRun
  if
  :: d_step { inReach(0) && (waitsInLine || !helped) -> // Combiner#runFirst
#ifndef HELPS_WITHOUT_LIMIT
      helped = !waitsInLine;
#endif
      running = line[0]; length--; count--;
      pending = pending - (!isAwaited(running) || wayOf(running - 1) == TRIES);
      for (i : 0 .. PLACES - 1) { line[i] = line[i + 1]; joiner[i] = joiner[i + 1] }
      if
      :: running == GONE || claimed[running] -> count--; running = GONE
      :: else ->
        assert(!inside); inside = true;
        if
        :: isAwaited(running) -> assert(!ran[running]); ran[running] = true; claimed[running] = true
        :: else
        fi
      fi
    }
    d_step {
      inside = false;
      if
      :: isAwaited(running) ->
        sleepers = sleepers | ((status[running] == ASLEEP) << (running - 1));
        finish(running)
      :: else
      fi;
      running = NONE
    }
    goto combine
  :: withdraw(inReach(0) && line[0] != OWN);
    goto combine
  :: d_step { !inReach(0) || (!waitsInLine && helped) -> pickSuccessor() }
  fi;

  atomic {                                     // Combiner#tryGiveUp
#ifdef NO_SECOND_LOOK
    current = ME; settled = settled && count == 0;
#endif
    if
    :: current & ME -> held = false; unsettled = !settled; settled = false; current = 0
    :: else -> settled = false; successor[_pid] = NONE; goto combine
    fi
  }
  atomic {
    if
    :: isAwaited(successor[_pid]) ->           // Awaited#call
#ifndef CALLED_NOT_WOKEN
      sleepers = sleepers | ((status[successor[_pid]] == ASLEEP) << (successor[_pid] - 1));
#endif
      status[successor[_pid]] = CALLED; successor[_pid] = NONE
    :: successor[_pid] == SUBMITTED -> successor[_pid] = NONE;
      queued = queued || !outstanding; outstanding = true // Request#send
    :: else -> successor[_pid] = NONE
    fi;
    if :: sleepers == 0 -> goto wait :: else fi
  }
  atomic {                                     // Awaited#wakeAll, and the unpark of the call
#ifndef SLEEPER_NOT_WOKEN
    parked = parked & ~sleepers;
#endif
    sleepers = 0
  }

wait:                                          // Combiner#waitInLine, Awaited#await
  if
  :: atomic { !(parked & ME) && !waitsInLine -> leave(); goto idle }
  :: atomic { !(parked & ME) && status[OWN] == CALLED -> // Awaited#answer
      status[OWN] = AWAKE; goto tryTake }
  :: d_step { !(parked & ME) && (status[OWN] == AWAKE || status[OWN] == ASLEEP) ->
      status[OWN] = ASLEEP; parked = parked | ME }
    goto wait
  :: atomic { WAY == TRIES && (parked & ME) && !waitsInLine -> parked = parked & ~ME; leave(); goto idle }
  :: withdraw(true);
#ifndef LEAVER_DOES_NOT_TRY
    goto tryTake
#else
    goto wait
#endif
  fi;
}

never safety { do :: skip od }
ltl callers { [] <> !calling[0] }
ltl others { [] <> !calling[1] }
ltl sections { [] <> (length == 0 || running != NONE) }
