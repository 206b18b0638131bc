// What the properties of a reader-writer lock are stated in. No lock reads these variables.
// Threads of one side run the same code, so the properties watch the first of each.

#ifndef READERS
#define READERS 2
#endif
#ifndef WRITERS
#define WRITERS 2
#endif
// How many threads of each side may give up a wait. They are the last ones.
#ifndef QUITTING_READERS
#define QUITTING_READERS 0
#endif
#ifndef QUITTING_WRITERS
#define QUITTING_WRITERS 0
#endif

#define THREADS (READERS + WRITERS)
#define READER 0
#define WRITER READERS
#define ALL_WRITERS ((1 << THREADS) - (1 << READERS))
#define ME (1 << _pid)
#define MAY_GIVE_UP \
  (_pid >= THREADS - QUITTING_WRITERS || (_pid < READERS && _pid >= READERS - QUITTING_READERS))
#define has(set, thread) ((set & (1 << thread)) != 0)

// Sets of threads, with a bit for each.
byte locking, inside, unlocking;
byte placed;                    // those that are locking, and have had a place in a line
byte beforeReader, beforeWriter; // those of them that had it before READER, and before WRITER

// A wait that is only to undo a step earns no place.
inline notePlace(undoing) {
  if
  :: (locking & ~placed & ME) && !(undoing) ->
    beforeReader = (_pid == READER -> placed & ALL_WRITERS : beforeReader);
    beforeWriter = (_pid == WRITER -> placed : beforeWriter);
    placed = placed | ME
  :: else
  fi
}

// A thread's place ends when it gets in or gives up, as `ok` tells.
inline notePlaceEnds() {
  placed = placed & ~ME;
  beforeReader = (_pid == READER && !ok -> 0 : beforeReader & ~ME);
  beforeWriter = (_pid == WRITER && !ok -> 0 : beforeWriter & ~ME)
}

inline noteLockReturns() {
  notePlaceEnds();
  locking = locking & ~ME;
  inside = (ok -> inside | ME : inside);
  assert(!(inside & ALL_WRITERS) || !(inside & (inside - 1))) // A writer is alone.
}
