package io.starvefree.park;

import io.starvefree.park.internal.gate.HandOff;
import io.starvefree.park.internal.state.LockState;

/**
 * Reads {@link LockSnapshot#mostOvertakes} in constant time, where a snapshot walks the line. It is
 * in this package to reach the state, and is part of the agent's own renamed copy of the locks.
 */
public final class Overtakes {
  private Overtakes() {}

  /** Gives the most that a waiter for this lock, or for the lock of this view, has suffered. */
  public static int most(LockView lock) {
    return most(lock.sync);
  }

  /** Gives the most that a waiter for this semaphore has suffered. */
  public static int most(StarveFreeSemaphore semaphore) {
    return most(semaphore.state());
  }

  private static int most(LockState state) {
    HandOff handOff = state.handOffIfAny();
    return handOff == null ? 0 : handOff.gate.mostOvertakes(handOff.line.head());
  }
}
