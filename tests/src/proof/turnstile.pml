// TurnstileReadWriteLock.
//
// @case fifo [SEMAPHORE=fifo] holds: safety progress readers writers unlocks; breaks: order
// @case flag [SEMAPHORE=flag] holds: safety progress; starves: readers writers unlocks
// @fault reader-skips-the-turnstile [SEMAPHORE=fifo] starves: writers
// @deep fifo-giving-up [SEMAPHORE=fifo QUITTING_READERS=1 QUITTING_WRITERS=1]
//     holds: safety readers writers unlocks
// @deep flag-giving-up [SEMAPHORE=flag QUITTING_READERS=1 QUITTING_WRITERS=1] holds: safety
// @deep fifo-3-readers [SEMAPHORE=fifo READERS=3] holds: safety readers writers unlocks

#include "parts/lightswitch.pml"

Semaphore turnstile, room;
Lightswitch reading;

inline enterRead() {                           // TurnstileReadWriteLock#enterRead
#ifdef READER_SKIPS_THE_TURNSTILE
  join(reading, room)
#else
  take(turnstile);
  if
  :: ok -> release(turnstile); join(reading, room)
  :: else
  fi
#endif
}

inline leaveRead() { leave(reading, room) }    // TurnstileReadWriteLock#leaveRead

inline enterWrite() {                          // TurnstileReadWriteLock#enterWrite
  take(turnstile);
  if
  :: ok ->
    take(room);
    if
    :: !ok -> release(turnstile)               // Attempt#takeOrUndo
    :: else
    fi
  :: else
  fi
}

inline leaveWrite() {                          // TurnstileReadWriteLock#leaveWrite
  release(turnstile);
  release(room)
}

#include "parts/threads.pml"
