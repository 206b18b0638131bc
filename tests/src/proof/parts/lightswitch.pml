// Lightswitch: the first member in takes the shared permit, and the last one out gives it back.

#include "semaphores.pml"

typedef Lightswitch {
  Semaphore mutex;
  byte members
}

inline join(group, shared) {                   // Lightswitch#join
  takeMutex(group.mutex);
  if
  :: ok ->
    if
    :: group.members == 0 -> takeRoom(shared)
    :: else
    fi;
    if
    :: ok ->
      seen = group.members;
      d_step { group.members = seen + 1; seen = 0 }
    :: else
    fi;
    release(group.mutex)
  :: else
  fi
}

inline joinThrough(group, shared, door) {      // Lightswitch#joinThrough
  take(door);
  if
  :: ok -> join(group, shared); release(door)
  :: else
  fi
}

inline leave(group, shared) {                  // Lightswitch#leave
  assert(group.members > 0);                   // Lightswitch#checkNotEmpty
#ifndef LEAVES_WITHOUT_THE_MUTEX
  takeToLeave(group.mutex);
#endif
  assert(group.members > 0);                   // Lightswitch#checkNotEmpty
  if
  :: group.members == 1 -> release(shared)
  :: else
  fi;
  seen = group.members;
  d_step { group.members = seen - 1; seen = 0 }
#ifndef LEAVES_WITHOUT_THE_MUTEX
  release(group.mutex)
#endif
}
