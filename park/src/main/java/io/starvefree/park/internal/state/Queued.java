package io.starvefree.park.internal.state;

import io.starvefree.park.internal.gate.HandOff;
import io.starvefree.park.internal.line.Waiter;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Who waits for a primitive, for monitoring. Nothing here makes a line or delays one, and only the
 * lists allocate.
 */
public final class Queued {
  private Queued() {}

  /** The waiters in order, with a thread or without. */
  public static List<Waiter> waiters(LockState state) {
    List<Waiter> found = new ArrayList<>();
    count(state, Integer.MAX_VALUE, null, found);
    return found;
  }

  public static int count(LockState state) {
    HandOff handOff = state.handOffIfAny();
    return handOff == null ? 0 : handOff.line.length();
  }

  public static boolean any(LockState state) {
    return count(state, 1, null, null) > 0;
  }

  public static boolean includes(LockState state, Thread thread) {
    return count(state, 1, Objects.requireNonNull(thread, "thread"), null) > 0;
  }

  public static List<Thread> threads(LockState state) {
    return threads(state, HoldKind.values());
  }

  /** The threads that wait for one of the given things, in order. */
  public static List<Thread> threads(LockState state, HoldKind... wanted) {
    List<HoldKind> kinds = List.of(wanted);
    List<Thread> threads = new ArrayList<>();
    for (Waiter waiter : waiters(state)) {
      if (!waiter.threadless && kinds.contains((HoldKind) waiter.kind)) {
        threads.add(waiter.thread);
      }
    }
    return threads;
  }

  private static int count(
      LockState state, int enough, @Nullable Thread thread, @Nullable List<Waiter> found) {
    HandOff handOff = state.handOffIfAny();
    return handOff == null ? 0 : handOff.line.count(enough, thread, found);
  }
}
