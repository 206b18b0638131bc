package io.starvefree.tests.cores.machine;

import java.util.IdentityHashMap;

/**
 * A thread of the simulated machine. It is a {@link Thread} so that locks can name it, but it is
 * never started: its code runs in a continuation.
 */
public final class SimulatedThread extends Thread {
  static final int NO_CORE = -1;

  /** Stands for the thread's id, which would depend on what else the JVM has done. */
  public final int number;

  public final IdentityHashMap<Object, Object> locals = new IdentityHashMap<>();

  final Object continuation;
  final LastFetch lastFetch = new LastFetch();

  /** The time that it has reached. While it is parked, the time at which it will run again. */
  double clock;

  int core = NO_CORE;
  int lastCore;
  double onCoreSince;
  double sliceEnd = Double.POSITIVE_INFINITY;

  boolean parked;
  boolean hasPermit;

  SimulatedThread(int number, Runnable body) {
    super("simulated-" + number);
    this.number = number;
    continuation = Internals.newContinuation(body);
  }

  @Override
  public State getState() {
    return parked ? State.WAITING : State.RUNNABLE;
  }
}
