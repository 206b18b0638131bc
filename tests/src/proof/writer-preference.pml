// WriterPreferenceReadWriteLock.
//
// @case fifo [SEMAPHORE=fifo]
//     holds: safety progress writers unlocks; starves: readers; breaks: order
// @case flag [SEMAPHORE=flag] holds: safety progress; starves: readers writers unlocks
// @fault writers-share-the-room [SEMAPHORE=fifo] breaks: safety
// @deep fifo-giving-up [SEMAPHORE=fifo QUITTING_READERS=1 QUITTING_WRITERS=1]
//     holds: safety writers unlocks
// @deep flag-giving-up [SEMAPHORE=flag QUITTING_READERS=1 QUITTING_WRITERS=1] holds: safety
// @deep fifo-3-readers [SEMAPHORE=fifo READERS=3] holds: safety progress writers unlocks

#include "parts/lightswitch.pml"

Semaphore gate, room;
Lightswitch reading, writing;

inline enterRead() { joinThrough(reading, room, gate) } // WriterPreferenceReadWriteLock#enterRead
inline leaveRead() { leave(reading, room) }    // WriterPreferenceReadWriteLock#leaveRead

inline enterWrite() {                          // WriterPreferenceReadWriteLock#enterWrite
  join(writing, gate);
  if
  :: ok ->
#ifndef WRITERS_SHARE_THE_ROOM
    take(room);
#endif
    if
    :: !ok -> leave(writing, gate); ok = false // Attempt#takeOrUndo
    :: else
    fi
  :: else
  fi
}

inline leaveWrite() {                          // WriterPreferenceReadWriteLock#leaveWrite
#ifndef WRITERS_SHARE_THE_ROOM
  release(room);
#endif
  leave(writing, gate)
}

#include "parts/threads.pml"
