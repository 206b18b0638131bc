// SplitCounterReadWriteLock. Its counts are only compared for equality, and differ by at most the
// number of readers, so here they wrap around just above that.
//
// @case fifo [SEMAPHORE=fifo] holds: safety progress readers writers unlocks order
// @case flag [SEMAPHORE=flag] holds: safety progress; starves: readers writers unlocks
// @case fifo-writer-gives-up [SEMAPHORE=fifo QUITTING_WRITERS=1] holds: safety
// @fault leftover-drained-permit [SEMAPHORE=fifo QUITTING_WRITERS=1] breaks: safety
// @deep fifo-giving-up [SEMAPHORE=fifo QUITTING_READERS=1 QUITTING_WRITERS=1]
//     holds: safety readers writers unlocks order
// @deep flag-giving-up [SEMAPHORE=flag QUITTING_READERS=1 QUITTING_WRITERS=1] holds: safety
// @deep fifo-3-readers [SEMAPHORE=fifo READERS=3] holds: safety readers writers unlocks order

#include "parts/semaphores.pml"

Semaphore wayIn, wayOut;                       // `in` and `out`
EmptySemaphore drained;
byte started, completed;
bool writerWaits;

#define after(count) ((count + 1) % (READERS + 1))
#define isDrained (completed == started)       // SplitCounterReadWriteLock#isDrained

inline enterRead() {                           // SplitCounterReadWriteLock#enterRead
  take(wayIn);
  if
  :: ok ->
    seen = started;
    d_step { started = after(seen); seen = 0 }
    release(wayIn)
  :: else
  fi
}

inline leaveRead() {                           // SplitCounterReadWriteLock#leaveRead
  takeToLeave(wayOut);
  assert(!isDrained);
  seen = completed;
  d_step { completed = after(seen); seen = 0 }
  if
  :: writerWaits ->
    if
    :: isDrained -> release(drained)
    :: else
    fi
  :: else
  fi;
  release(wayOut)
}

inline stopWaiting() {                         // SplitCounterReadWriteLock#stopWaiting
  takeToLeave(wayOut);
  writerWaits = false;
  if
#ifndef LEFTOVER_DRAINED_PERMIT
  :: isDrained -> takeToLeave(drained)
#endif
  :: else
  fi;
  release(wayOut);
  ok = false
}

inline awaitReaders() {                        // SplitCounterReadWriteLock#awaitReaders
  take(wayOut);
  if
  :: ok ->
    if
    :: isDrained -> writerWaits = false; release(wayOut)
    :: else -> writerWaits = true; release(wayOut); take(drained)
    fi;
    if
    :: ok -> writerWaits = false
    :: else -> stopWaiting()                   // Attempt#takeOrUndo
    fi
  :: else
  fi
}

inline enterWrite() {                          // SplitCounterReadWriteLock#enterWrite
  take(wayIn);
  if
  :: ok ->
    awaitReaders();
    if
    :: !ok -> release(wayIn)
    :: else
    fi
  :: else
  fi
}

inline leaveWrite() { release(wayIn) }         // SplitCounterReadWriteLock#leaveWrite

#include "parts/threads.pml"
