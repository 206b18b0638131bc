// EntryGateReadWriteLock.
//
// @case fifo [SEMAPHORE=fifo] holds: safety progress readers writers unlocks order
// @case flag [SEMAPHORE=flag] holds: safety progress; starves: readers writers unlocks
// @fault quitter-keeps-the-gate [SEMAPHORE=fifo QUITTING_WRITERS=1] starves: progress
// @deep fifo-giving-up [SEMAPHORE=fifo QUITTING_READERS=1 QUITTING_WRITERS=1]
//     holds: safety readers writers unlocks order
// @deep flag-giving-up [SEMAPHORE=flag QUITTING_READERS=1 QUITTING_WRITERS=1] holds: safety
// @deep fifo-3-readers [SEMAPHORE=fifo READERS=3] holds: safety readers writers unlocks order

#include "parts/lightswitch.pml"

Semaphore gate, room;
Lightswitch reading;

inline enterRead() { joinThrough(reading, room, gate) } // EntryGateReadWriteLock#enterRead
inline leaveRead() { leave(reading, room) }    // EntryGateReadWriteLock#leaveRead

inline enterWrite() {                          // EntryGateReadWriteLock#enterWrite
  take(gate);
  if
  :: ok ->
    take(room);
    if
#ifndef QUITTER_KEEPS_THE_GATE
    :: !ok -> release(gate)                    // Attempt#takeOrUndo
#endif
    :: else
    fi
  :: else
  fi
}

inline leaveWrite() {                          // EntryGateReadWriteLock#leaveWrite
  release(room);
  release(gate)
}

#include "parts/threads.pml"
