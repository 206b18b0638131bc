// CombiningLock. Threads hand over sections for ever, or stop for good between two calls. A, B and
// C say how each does so. One that HELPS is the executor, as is a fourth thread; with none, the
// executor never runs its task. Every limit on helping is one section.
//
// A section is named by its waiting thread. Once it is DONE the thread may make another, so
// whatever still points at the old one then points at GONE.
//
// To keep the search small, a combiner reads the word, looks along the line and claims the oldest
// section in one step. A joiner takes a place within the limit in the same step as its swap. A
// sweep is never due, but may begin whenever it could remove a section. A thread that TRIES stays
// away while so many GHOSTS, or withdrawn sections, are in line, and may have only so many
// WITHDRAWALS in all.
//
// With IDLE_LOOKS, a combiner tires, the thread that HELPS stands for the spare executor too, and
// one barren turn is allowed. Both limits are left out where withdrawals cannot go on for ever.
//
// These add no step of their own:
// - A wait that throws withdraws as one that TRIES does.
// - The submit that unwinds a loop joins though the lock is free, which any joiner here may do. It
//   runs sections as any other does, and only its future is treated otherwise.
// - A section with a future keeps its room until it is delivered. That only refuses more callers,
//   and one that is refused is here one that stops or comes later. No debt depends on room.
// - A cancelled future changes neither the word nor any debt. Its section is an empty one.
//
// @case callers [A=CALLS B=CALLS C=CALLS] holds: safety callers
// @case timed [A=CALLS B=TRIES C=HELPS IDLE_LOOKS=1 GHOSTS=1 OPTIMISE=1]
//     holds: safety callers others sections
// @case submitter [A=CALLS B=SUBMITS C=HELPS MAX_PENDING=2 OPTIMISE=1]
//     holds: safety callers others sections
// @case stuck-executor [A=CALLS B=SUBMITS C=CALLS OPTIMISE=1] holds: safety callers
// @fault no-second-look [A=CALLS B=CALLS C=CALLS] starves: callers
// @fault sleeper-not-woken [A=CALLS B=CALLS C=CALLS] starves: callers
// @fault called-not-woken [A=CALLS B=CALLS C=CALLS] starves: callers
// @fault helps-without-limit [A=CALLS B=SUBMITS C=HELPS] starves: callers
// @fault free-while-unsettled [A=CALLS B=SUBMITS C=HELPS] breaks: safety
// @fault withdrawn-and-run [A=CALLS B=TRIES C=HELPS] breaks: safety
// @fault leaver-does-not-try [A=CALLS B=TRIES C=HELPS WITHDRAWALS=1] starves: callers
// @fault request-cleared-late [A=CALLS B=SUBMITS C=HELPS] starves: sections
// @fault never-tires [A=CALLS B=TRIES C=HELPS IDLE_LOOKS=2] starves: callers
// @fault tired-asks-nobody [A=CALLS B=TRIES C=HELPS IDLE_LOOKS=2] starves: callers
// @fault barren-for-ever [A=CALLS B=TRIES C=HELPS IDLE_LOOKS=2] starves: callers
// @fault sweep-stays-settled [A=CALLS B=TRIES C=SUBMITS MAX_PENDING=2 WITHDRAWALS=1] breaks: safety
// @deep sweeper [A=CALLS B=TRIES C=SUBMITS MAX_PENDING=2 WITHDRAWALS=1] holds: safety
// @deep timed-in-full [A=CALLS B=TRIES C=HELPS IDLE_LOOKS=2]
//     holds: safety callers others sections
// @deep timed-among-callers [A=CALLS B=TRIES C=CALLS WITHDRAWALS=2] holds: safety callers others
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
#ifndef IDLE_LOOKS
#define IDLE_LOOKS 0
#endif
#ifndef GHOSTS
#define GHOSTS 2
#endif
#ifndef WITHDRAWALS
#define WITHDRAWALS 0
#endif

// Sections. 1 to 3 are those that threads 0 to 2 wait for.
#define NONE 0
#define OWN (_pid + 1)
#define SUBMITTED 4
#define GONE 5
#define SPARE 6                                // As a successor only.
#define isAwaited(s) (s != NONE && s < SUBMITTED)
#define isDead(s) (s == GONE || claimed[s])

#define DONE 0
#define AWAKE 1
#define ASLEEP 2
#define CALLED 3

bool held, unsettled, tended, sweeping; short count; // the word
byte line[PLACES + 1], length, pending, withdrawals, barrenTurns;
byte joiner[PLACES + 1];                       // who has yet to count the section in that place
byte status[6]; bool claimed[6];               // by section
byte running, successor[4];                    // the combiners' pointers to sections
bool outstanding, queued;                      // the request, and its task in the executor
// Sets of threads: who has swapped and not linked, is parked, and has read the word as it still is.
byte unlinked, parked, current;
bool inside, ran[5], calling[4];               // only for the properties
hidden byte i, at, ended;

#define isLinked(place) (place < length && !(joiner[place] & unlinked))
#define inReach(place) (!sweeping && isLinked(place))
#define ghosts (isDead(line[0]) + isDead(line[1]) + isDead(line[2]) + isDead(line[3]))
#define isTired (IDLE_LOOKS > 0 && idleLooks == IDLE_LOOKS)
#ifdef BARREN_FOR_EVER
#define isStarving false
#else
#define isStarving (barrenTurns > 1)           // Combiner#isStarving
#endif
#define beginTurn tended = true; barrenTurns = barrenTurns + (IDLE_LOOKS > 0 && barrenTurns < 2)
#define mayRun (waitsInLine || !helped || isStarving)
#define mayWithdraw (WITHDRAWALS == 0 || withdrawals < WITHDRAWALS)
#define hasRoom (WAY == CALLS || pending < MAX_PENDING)
#define isFree (!held && !unsettled && count == 0)
#define waitsInLine (WAY < SUBMITS && status[OWN] != DONE)

inline finish(section) {                       // Awaited#finish
  ended = section; status[ended] = DONE; claimed[ended] = false;
  for (i : 0 .. PLACES - 1) { line[i] = (line[i] == ended -> GONE : line[i]) }
  for (i : 0 .. 3) { successor[i] = (successor[i] == ended -> GONE : successor[i]) }
  running = (running == ended -> GONE : running)
}

inline unlink(place) {                         // Backlog#unlink
  for (i : place .. PLACES - 1) { line[i] = line[i + 1]; joiner[i] = joiner[i + 1] }
  length--
}

inline lookedInVain() {
#ifndef NEVER_TIRES
  idleLooks = idleLooks + (IDLE_LOOKS > 0)
#else
  skip
#endif
}

inline withdraw(may) {                         // Combiner#withdraw
  d_step { WAY == TRIES && may && waitsInLine && !claimed[OWN] && mayWithdraw -> // Backlog#withdraw
#ifndef WITHDRAWN_AND_RUN
    claimed[OWN] = true;
#endif
    pending--; withdrawals = withdrawals + (WITHDRAWALS > 0);
    withdrawn = true; helped = true; parked = parked & ~ME
  }
  d_step { finish(OWN) }
  d_step { count++; current = 0 }
}

inline countOwn() {                            // Combiner#join
  for (i : 0 .. PLACES - 1) { joiner[i] = joiner[i] & ~ME }
  count++; current = 0
}

inline pickSuccessor() {                       // Backlog#firstAwaited
  current = current | ME; i = 0;
  barrenTurns = (sweeping || isLinked(0) -> barrenTurns : 0); // Combiner#look
  do :: inReach(i) && (!isAwaited(line[i]) || claimed[line[i]]) -> i++ :: else -> break od;
  successor[_pid] = (inReach(i) -> line[i] : (i > 0 -> SUBMITTED : NONE));
#ifdef FREE_WHILE_UNSETTLED
  settled = true
#else
  settled = count == 0 && length == 0 && !sweeping // Backlog#isDrained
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
  byte sleepers, idleLooks;

idle:
  if
  :: atomic { WAY == HELPS && queued -> queued = false;
#ifndef REQUEST_CLEARED_LATE
      outstanding = false;                     // HelpRequest#run
#endif
      goto tryTake }
  :: atomic { WAY != HELPS && isFree ->        // Combiner#runIfFree
      d_step {
        for (i : 0 .. PLACES - 1) { assert(i >= length || joiner[i]) } // It overtakes nobody.
        assert(!inside); inside = true; ran[OWN] = true; calling[_pid] = true;
        held = true; current = 0
      } }
    atomic {
      inside = false;
      if
      :: count == 0 && !unsettled -> held = false; leave(); goto idle
      :: else -> beginTurn; helped = WAY == TRIES; goto combine
      fi
    }
  // It joins even if the lock is free, which it may have become since the CAS failed.
  :: d_step { WAY != HELPS && hasRoom && (WAY != TRIES || ghosts < GHOSTS) -> // Backlog#offerWithinLimit
      calling[_pid] = true; pending = pending + (WAY != CALLS);
      line[length] = (WAY == SUBMITS -> SUBMITTED : OWN); joiner[length] = ME; length++;
      status[OWN] = (WAY == SUBMITS -> DONE : AWAKE); unlinked = unlinked | ME
    }
  // It helps in order to make room. Its second offer is a new call here.
  :: atomic { WAY != HELPS && !hasRoom && !held -> calling[_pid] = true; current = current | ME;
      ran[OWN] = true; goto take }
  :: WAY != HELPS -> false
  fi;
  unlinked = unlinked & ~ME;                   // the late link
  if
  :: d_step { ghosts > 0 && !tended && !sweeping && !isStarving -> // LockWord#tryBeginSweep
#ifndef SWEEP_STAYS_SETTLED
      unsettled = true;
#endif
      sweeping = true; current = 0
    }
    d_step {                                   // Backlog#sweep, LockWord#endSweep
      at = 0;
      do
      :: isLinked(at) && isDead(line[at]) -> unlink(at); count = count - 2
      :: isLinked(at) && !isDead(line[at]) -> at++
      :: else -> break
      od;
      sweeping = false; current = 0
    }
    d_step { countOwn() }
  :: d_step { countOwn() }
  fi;

tryTake:                                       // LockWord#tryTake
  atomic { if :: held -> goto wait :: else -> current = current | ME fi }
take:
  atomic { if :: current & ME -> held = true; beginTurn; current = 0 :: else -> goto wait fi }

combine:                                       // Combiner#takeTurn, Combiner#mayRun
  if
  :: atomic { isTired ->                       // LockWord#giveUpRegardless, Combiner#passToSpare
      held = false; tended = false; unsettled = true; current = 0; idleLooks = 0;
#ifndef TIRED_ASKS_NOBODY
      successor[_pid] = SPARE;
#endif
      goto wake }
  :: d_step { !isTired && inReach(0) && isDead(line[0]) -> // Combiner#claimOrDrop
      unlink(0); count = count - 2; lookedInVain() }
    goto combine
  :: d_step { !isTired && inReach(0) && !isDead(line[0]) && mayRun ->
#ifndef HELPS_WITHOUT_LIMIT
      helped = !waitsInLine;
#endif
      running = line[0]; unlink(0); count--; tended = false; // Combiner#run
      idleLooks = 0; barrenTurns = 0;
      pending = pending - (!isAwaited(running) || wayOf(running - 1) == TRIES);
      assert(!inside); inside = true;
      if
      :: isAwaited(running) -> assert(!ran[running]); ran[running] = true; claimed[running] = true
      :: else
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
      running = NONE; tended = true
    }
    goto combine
  :: withdraw(!isTired && !isStarving && inReach(0) && !isDead(line[0]) && line[0] != OWN);
    goto combine
  :: d_step { !isTired && (!inReach(0) || (!isDead(line[0]) && !mayRun)) ->
      pickSuccessor() }
  fi;

  atomic {                                     // LockWord#tryGiveUp
#ifdef NO_SECOND_LOOK
    current = ME; settled = settled && count == 0;
#endif
    if
    :: current & ME -> held = false; tended = false; unsettled = !settled;
      settled = false; current = 0; idleLooks = 0
    :: else -> settled = false; successor[_pid] = NONE; lookedInVain(); goto combine
    fi
  }
  atomic {                                     // Combiner#passOn
    if
    :: isAwaited(successor[_pid]) ->           // Awaited#call
#ifndef CALLED_NOT_WOKEN
      sleepers = sleepers | ((status[successor[_pid]] == ASLEEP) << (successor[_pid] - 1));
#endif
      status[successor[_pid]] = CALLED; successor[_pid] = NONE
    :: successor[_pid] == GONE -> successor[_pid] = NONE
    :: else
    fi;
    if
    :: sleepers == 0 && successor[_pid] == NONE -> goto wait
    :: sleepers == 0 && successor[_pid] != NONE -> goto ask
    :: else
    fi
  }
wake:
  atomic {                                     // Awaited#wakeAll, and the unpark of the call
#ifndef SLEEPER_NOT_WOKEN
    parked = parked & ~sleepers;
#endif
    sleepers = 0;
    if :: successor[_pid] == NONE -> goto wait :: else fi
  }
ask:
  atomic {
    if
    :: successor[_pid] == SUBMITTED ->         // HelpRequest#send
      queued = queued || !outstanding; outstanding = true
    :: successor[_pid] == SPARE -> queued = true // HelpRequest#sendToSpare
    :: else
    fi;
    successor[_pid] = NONE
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
ltl sections { [] <> (length == 0 || running != NONE || isDead(line[0])) }
