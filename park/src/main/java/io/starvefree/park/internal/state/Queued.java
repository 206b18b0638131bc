package io.starvefree.park.internal.state;

import io.starvefree.park.internal.gate.HandOff;
import io.starvefree.park.internal.line.Waiter;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Who waits for a primitive, for monitoring. Nothing here makes a line or delays one. */
public final class Queued {
  private Queued() {}

  /** The waiters in order, with a thread or without. */
  public static List<Waiter> waiters(LockState state) {
    return first(state, Integer.MAX_VALUE);
  }

  public static boolean any(LockState state) {
    return !first(state, 1).isEmpty();
  }

  public static boolean includes(LockState state, Thread thread) {
    return threads(state).contains(Objects.requireNonNull(thread, "thread"));
  }

  public static List<Thread> threads(LockState state) {
    return threads(state, Request.values());
  }

  /** The threads that wait for one of the given things, in order. */
  public static List<Thread> threads(LockState state, Request... wanted) {
    List<Request> kinds = List.of(wanted);
    List<Thread> threads = new ArrayList<>();
    for (Waiter waiter : waiters(state)) {
      if (!waiter.threadless && kinds.contains((Request) waiter.kind)) {
        threads.add(waiter.thread);
      }
    }
    return threads;
  }

  private static List<Waiter> first(LockState state, int enough) {
    HandOff handOff = state.handOffIfAny();
    return handOff == null ? List.of() : handOff.line.waiting(enough);
  }
}
