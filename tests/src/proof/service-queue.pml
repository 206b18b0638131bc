// ServiceQueueReadWriteLock, with the forms of SpinServiceQueues#allFlags and
// SpinServiceQueues#ticketed. The mixed form has a room that keeps order.
//
// @case fifo [SEMAPHORE=fifo] holds: safety progress readers writers unlocks order
// @case flag [SEMAPHORE=flag] holds: safety progress; starves: readers writers unlocks
// @case all-flags [SEMAPHORE=flag COUNTER_MUTEX=lock ROOM=lock]
//     holds: safety progress; starves: readers writers unlocks
// @case ticketed [SEMAPHORE=fifo COUNTER_MUTEX=lock ROOM=lock]
//     holds: safety progress readers writers order; starves: unlocks
// @case mixed [SEMAPHORE=fifo COUNTER_MUTEX=lock]
//     holds: safety progress readers writers order; starves: unlocks
// @case ticket-mutex [SEMAPHORE=fifo ROOM=lock]
//     holds: safety progress readers writers unlocks order
// @fault check-then-set [SEMAPHORE=fifo COUNTER_MUTEX=lock ROOM=lock] breaks: safety
// @fault queue-left-before-the-room [SEMAPHORE=fifo] starves: writers; breaks: order
// @deep fifo-giving-up [SEMAPHORE=fifo QUITTING_READERS=1 QUITTING_WRITERS=1]
//     holds: safety readers writers unlocks order
// @deep flag-giving-up [SEMAPHORE=flag QUITTING_READERS=1 QUITTING_WRITERS=1] holds: safety
// @deep fifo-3-readers [SEMAPHORE=fifo READERS=3] holds: safety readers writers unlocks order
// @deep ticketed-3-readers [SEMAPHORE=fifo COUNTER_MUTEX=lock ROOM=lock READERS=3]
//     holds: safety readers writers order

#include "parts/lightswitch.pml"

Semaphore queue, room;
Lightswitch reading;

inline enterRead() { joinThrough(reading, room, queue) } // ServiceQueueReadWriteLock#enterRead
inline leaveRead() { leave(reading, room) }    // ServiceQueueReadWriteLock#leaveRead

inline enterWrite() {                          // ServiceQueueReadWriteLock#enterWrite
  take(queue);
  if
#ifdef QUEUE_LEFT_BEFORE_THE_ROOM
  :: ok -> release(queue); takeRoom(room)
#else
  :: ok -> takeRoom(room); release(queue)
#endif
  :: else
  fi
}

inline leaveWrite() { release(room) }          // ServiceQueueReadWriteLock#leaveWrite

#include "parts/threads.pml"
