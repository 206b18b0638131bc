// The readers and writers of StarveFreeReadWriteLock, and the slots that readers may use.
//
// The line's contract is taken as given: line-and-gate.pml checks it. So joining is an announcement
// and a place, and a process of its own makes a pass after each request for one. The gate is a
// store of overtakes, refilled when the head changes. A watcher's pass is taken to be asked for by
// the release that skipped the line.
// A read and the CAS that depends on it are one step, and any try may fail.
// Left out: credit, reentry, upgrades, optimistic reads, and a slot that another thread or lock has
// taken, which only sends a reader to the word.
//
// @case two-readers [BOUND=0 WRITERS=1 OPTIMISE=1] holds: safety readers writers
// @case two-writers [BOUND=1 READERS=1 QUITTING_WRITERS=1 OPTIMISE=1] holds: safety readers writers
// @fault slot-marked-without-recheck [BOUND=0 READERS=1 WRITERS=1] breaks: safety
// @fault word-read-before-revokers [BOUND=0 READERS=1 WRITERS=1] breaks: safety
// @fault scan-without-a-revoker [BOUND=0 READERS=1 WRITERS=1] breaks: safety
// @fault slots-ignore-the-line [BOUND=0 READERS=1 WRITERS=1] breaks: safety
// @fault slot-left-without-waking [BOUND=0 READERS=1 WRITERS=1] starves: writers
// @fault server-closes-no-slots [BOUND=0 READERS=1 WRITERS=1] starves: writers
// @deep two-of-each [BOUND=0] holds: safety
// @deep reader-gives-up [BOUND=1 WRITERS=1 QUITTING_READERS=1] holds: safety readers writers

// The server is process 0, since Spin loses a claim if a process is declared after it.
#define _pid (_pid - 1)
#include "parts/observer.pml"

bool slots;                                    // the word
byte writing, reading, waiters, spare = BOUND;
byte revokers;
byte marked;                                   // the readers whose slots are marked
chan line = [THREADS] of { byte };
byte granted, cancelled;                       // sets of threads
bool requested;                                // A pass is owed.
hidden byte who;

#define MAY_PASS (waiters == 0 || spare > 0)
#define ADMITS(thread) (!writing && (thread < READERS || (reading == 0 && !slots)))

// Leaves its answer in `seen`.
inline areOpen() {                             // SlotPolicy#areOpen
#if defined(WORD_READ_BEFORE_REVOKERS)
  seen = slots && waiters == 0;
  seen = seen && revokers == 0
#elif defined(SLOTS_IGNORE_THE_LINE)
  seen = revokers == 0;
  seen = seen && slots
#else
  seen = revokers == 0;
  seen = seen && slots && waiters == 0
#endif
}

inline leaveSlot() {                           // SlotPolicy#leave
  marked = marked & ~ME;
#ifndef SLOT_LEFT_WITHOUT_WAKING
  requested = requested || waiters > 0
#endif
}

inline closeIfEmpty(mayLose) {                 // SlotPolicy#closeIfEmpty
  if
  :: slots ->
    do                                         // ReaderSlots#isEmpty, a row at a time
    :: atomic { seen < READERS && !has(marked, seen) -> seen++ }
    :: atomic { seen < READERS && has(marked, seen) -> seen = 0; break }
    :: atomic { seen == READERS -> seen = 0; slots = false; break }
    :: atomic { seen == READERS && mayLose -> seen = 0; break }
    od
  :: else
  fi
}

// `seen` is whom the word that was left has room for: 0 nobody, 1 a reader, 2 anyone.
// It is 3 if nobody waits.
inline release(holds) {                        // LockState#release, LockState#tryRelease
  atomic { holds--; seen = (waiters == 0 -> 3 : ADMITS(READER) + ADMITS(WRITER)) };
  atomic {                                     // LockState#serveIfAdmitted
    if
    :: seen < 3 && len(line) == 0 -> requested = true
    :: seen < 3 && len(line) > 0 -> line ? <who>; requested = requested || seen > (who >= READERS)
    :: else
    fi;
    seen = 0
  }
}

inline waitInLine() {                          // Wait#inLine
  waiters++;                                   // Gate#announce
  atomic { line ! _pid; requested = true };
  if
  :: atomic { granted & ME -> granted = granted & ~ME; ok = true }
  :: atomic { MAY_GIVE_UP && !(granted & ME) -> cancelled = cancelled | ME; requested = true };
    !(cancelled & ME)                          // Polling#awaitRemoval
  fi
}

inline enterRead() {                           // ReadSide#attempt
  if
  :: areOpen();                                // SlotPolicy#tryEnter
    if
    :: atomic { seen -> seen = 0; marked = marked | ME }; // ReaderSlots#tryTake
#ifdef SLOT_MARKED_WITHOUT_RECHECK
      ok = true
#else
      areOpen();
      if
      :: atomic { seen -> seen = 0; ok = true }
      :: else -> leaveSlot()                   // Its next try is its next call.
      fi
#endif
    :: else
    fi
  :: atomic {                                  // ReadSide#tryCounted, LockState#tryEnter
      !writing && MAY_PASS -> reading++; spare = spare - (waiters > 0); ok = true
    };
    if                                         // SlotPolicy#countMeeting, SlotPolicy#open
    :: atomic { !writing && waiters == 0 -> slots = true }
    :: true
    fi
  :: !writing && waiters == 0 ->               // ReadSide#tryWithoutRacing
    atomic { reading++; ok = !writing && waiters == 0 };
    if
    :: !ok -> release(reading); waitInLine()
    :: else
    fi
  :: waitInLine()
  fi;
  skip                                         // An `atomic` may not lead into a d_step.
}

inline leaveRead() {                           // ReadSide#unlock
  if
  :: marked & ME -> leaveSlot()
  :: else -> release(reading)
  fi;
  skip
}

inline enterWrite() {                          // ReadWriteState#tryPastSlots
  if
  :: slots ->                                  // SlotPolicy#revoke
#ifdef SCAN_WITHOUT_A_REVOKER
    closeIfEmpty(true)
#else
    revokers++;
    closeIfEmpty(true);
    revokers--
#endif
  :: true
  fi;
  if
  :: atomic {                                  // LockState#tryEnter
      ADMITS(_pid) && MAY_PASS -> writing = true; spare = spare - (waiters > 0); ok = true
    }
  :: waitInLine()
  fi;
  skip
}

inline leaveWrite() {                          // ReadWriteState#endWrite
  release(writing);
  skip
}

inline unlinkHead() {                          // WaiterList#unlink
  line ? _; spare = BOUND; head = 0
}

active proctype server() {                     // Pass#run
  byte head, seen;
  do
  :: atomic { requested -> requested = false };
    do
    :: atomic { len(line) == 0 -> break }
    :: line ? <head> ->
      if
      :: atomic { has(cancelled, head) -> waiters-- } // HandOff#withdraw
      :: else ->
        if                                     // ReadWriteState#clearWayFor
#ifndef SERVER_CLOSES_NO_SLOTS
        :: head >= READERS -> closeIfEmpty(false)
#endif
        :: else
        fi;
        if                                     // HandOff#tryTake
        :: atomic {
            ADMITS(head) -> waiters--;
            reading = reading + (head < READERS);
            writing = head >= READERS
          }
        :: atomic { !ADMITS(head) -> head = 0; break }
        fi;
        if                                     // Pass#remove
        :: atomic {
            !has(cancelled, head) -> granted = granted | (1 << head); unlinkHead(); goto again
          }
        :: atomic {                            // HandOff#giveBack
            has(cancelled, head) ->
            reading = reading - (head < READERS);
            writing = writing && head < READERS
          }
        fi
      fi;
      atomic { cancelled = cancelled & ~(1 << head); unlinkHead() };
again: skip
    od
  od
}

#include "parts/threads.pml"
