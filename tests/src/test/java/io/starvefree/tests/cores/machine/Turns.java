package io.starvefree.tests.cores.machine;

import java.util.PriorityQueue;

/**
 * Runs one simulated thread at a time: always the one whose clock is earliest, which makes a run
 * deterministic. A thread may count up its own clock freely, but awaits its turn before it does
 * anything that another could notice.
 */
final class Turns {
  private final PriorityQueue<SimulatedThread> due = new PriorityQueue<>(Turns::earlierFirst);
  private final double end;

  SimulatedThread current;

  /** The earliest clock of any other thread, or the end of the run. */
  double horizon;

  /** How many static initialisers, or set-ups, are running. No thread can be suspended in one. */
  int initialisers;

  private ModelFailure failure;

  Turns(double end) {
    this.end = end;
  }

  private static int earlierFirst(SimulatedThread first, SimulatedThread second) {
    if (first.clock == second.clock) {
      return Integer.compare(first.number, second.number);
    }
    return first.clock < second.clock ? -1 : 1;
  }

  /** Has a suspended thread resumed at the given time, in place of any time set before. */
  void resumeAt(SimulatedThread thread, double time) {
    if (thread.clock != Double.POSITIVE_INFINITY) {
      due.remove(thread);
    }
    thread.clock = time;
    due.add(thread);
    horizon = Math.min(horizon, time);
  }

  /** Returns once no other thread has an earlier clock. */
  void await() {
    if (current.clock > horizon && initialisers == 0) {
      suspendUntil(current.clock);
    }
  }

  /** Suspends the current thread. If the time is infinite, only {@link #resumeAt} ends that. */
  void suspendUntil(double time) {
    current.clock = time;
    if (time != Double.POSITIVE_INFINITY) {
      due.add(current);
    }
    Internals.suspend();
  }

  /** Ends the run. A throw alone would not do that, since the lock's code may catch it. */
  void fail(String reason) {
    failure = new ModelFailure(reason);
    if (initialisers > 0) {
      throw failure;
    }
    Internals.suspend();
  }

  /** Runs the threads until all have reached the end. They are then abandoned where they stand. */
  void run() {
    while (failure == null) {
      current = due.poll();
      if (current == null) {
        throw new ModelFailure("every thread is parked for ever");
      }
      if (current.clock >= end) {
        return;
      }
      horizon = due.isEmpty() ? end : Math.min(end, due.peek().clock);
      Internals.resume(current.continuation);
    }
    throw failure;
  }
}
