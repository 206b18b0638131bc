package io.starvefree.tests.cores;

import io.starvefree.tests.cores.machine.ModelFailure;

/** Counts who is inside a lock, and fails the run when exclusion is broken. */
final class Room {
  private final int writersAllowed;
  private int writers;
  private int readers;

  /** The holders of a semaphore's permits count as writers. */
  Room(Load load) {
    writersAllowed = Math.max(1, load.permits());
  }

  void enter(boolean writes) {
    count(writes, 1);
    if (writers > writersAllowed) {
      throw new ModelFailure(
          "exclusion is broken: " + writers + " holders, with room for " + writersAllowed);
    }
    if (writers > 0 && readers > 0) {
      throw new ModelFailure("exclusion is broken: a reader is inside with a writer");
    }
  }

  void leave(boolean writes) {
    count(writes, -1);
  }

  private void count(boolean writes, int change) {
    if (writes) {
      writers += change;
    } else {
      readers += change;
    }
  }
}
