package io.starvefree.core.protocol;

import io.starvefree.core.CountingSemaphore;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Lets a group share one permit: the first member in takes it, and the last one out gives it back.
 * The name is from Downey's <cite>The Little Book of Semaphores</cite>.
 *
 * <p>The mutex is held for long only by a first member that waits for the permit. There are no
 * members then, so one that leaves never waits for long.
 */
final class Lightswitch {
  private final CountingSemaphore mutex;
  private final CountingSemaphore shared;

  /** Written under the mutex, which orders it. Opaque for the check that is made without it. */
  private final AtomicLong members = new AtomicLong();

  Lightswitch(CountingSemaphore mutex, CountingSemaphore shared) {
    this.mutex = mutex;
    this.shared = shared;
  }

  boolean join(Attempt attempt) {
    if (!attempt.take(mutex)) {
      return false;
    }
    try {
      if (members.getPlain() == 0 && !attempt.take(shared)) {
        return false;
      }
      members.setOpaque(members.getPlain() + 1);
      return true;
    } finally {
      mutex.release();
    }
  }

  /** Joins while holding a gate, which is given back whatever happens. */
  boolean joinThrough(CountingSemaphore gate, Attempt attempt) {
    if (!attempt.take(gate)) {
      return false;
    }
    try {
      return join(attempt);
    } finally {
      gate.release();
    }
  }

  void leave() {
    checkNotEmpty(); // Before the mutex too: a stray unlock must not wait behind a first member.
    Attempt.takeToLeave(mutex);
    try {
      checkNotEmpty();
      if (members.getPlain() == 1) {
        shared.release();
      }
      members.setOpaque(members.getPlain() - 1);
    } finally {
      mutex.release();
    }
  }

  private void checkNotEmpty() {
    if (members.getOpaque() == 0) {
      throw Protocol.notHeld("read");
    }
  }
}
