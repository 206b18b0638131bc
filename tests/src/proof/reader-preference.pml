// ReaderPreferenceReadWriteLock.
//
// @case fifo [SEMAPHORE=fifo]
//     holds: safety progress readers unlocks; starves: writers; breaks: order
// @case flag [SEMAPHORE=flag] holds: safety progress; starves: readers writers unlocks
// @fault leaves-without-the-mutex [SEMAPHORE=fifo] breaks: safety
// @deep fifo-giving-up [SEMAPHORE=fifo QUITTING_READERS=1 QUITTING_WRITERS=1]
//     holds: safety readers unlocks
// @deep flag-giving-up [SEMAPHORE=flag QUITTING_READERS=1 QUITTING_WRITERS=1] holds: safety
// @deep fifo-3-readers [SEMAPHORE=fifo READERS=3] holds: safety progress readers unlocks

#include "parts/lightswitch.pml"

Semaphore room;
Lightswitch reading;

inline enterRead() { join(reading, room) }     // ReaderPreferenceReadWriteLock#enterRead
inline leaveRead() { leave(reading, room) }    // ReaderPreferenceReadWriteLock#leaveRead
inline enterWrite() { take(room) }             // ReaderPreferenceReadWriteLock#enterWrite
inline leaveWrite() { release(room) }          // ReaderPreferenceReadWriteLock#leaveWrite

#include "parts/threads.pml"
