package io.starvefree.spin;

import org.jspecify.annotations.Nullable;

/**
 * The waiters of one line that nap because busy threads have made yielding slow. A release cuts the
 * first one's nap short, or the line would move at one nap a turn.
 *
 * <p>Only speed depends on it: every nap ends by itself. So the table is plain and racy, a waiter
 * whose seat is taken goes without, and a release can miss a napper.
 */
final class Nappers {
  private static final int SEATS = 128;

  /** Made by the first napper, since most locks never have one. */
  private @Nullable Table table;

  /** It is tried for once: on a full heap, each try would cost a full collection. */
  private boolean tableTried;

  /**
   * Whether the table may have anyone in it. Volatile, so a napper polls again after setting it.
   */
  private volatile boolean any;

  private static final class Table {
    final @Nullable Thread[] threads = new Thread[SEATS];
    final long[] places = new long[SEATS];
  }

  static {
    // Loads the table's class now, while there is memory.
    new Nappers().tryAdd(0);
  }

  /** Asks for the current thread to be woken, and returns false if it cannot be. */
  boolean tryAdd(long place) {
    Table seats = table;
    if (seats == null) {
      if (tableTried) {
        return false;
      }
      tableTried = true;
      try {
        seats = new Table();
      } catch (OutOfMemoryError full) {
        return false;
      }
      table = seats;
    }
    int seat = seat(place);
    if (seats.threads[seat] != null) {
      return false;
    }
    seats.places[seat] = place;
    seats.threads[seat] = Thread.currentThread();
    any = true;
    return true;
  }

  void remove(long place) {
    Table seats = table;
    if (seats != null && seats.threads[seat(place)] == Thread.currentThread()) {
      seats.threads[seat(place)] = null;
    }
  }

  /** Wakes the napper with the lowest place, or all of them. */
  void wake(boolean all) {
    if (any) {
      wakeFrom(table, all);
    }
  }

  private void wakeFrom(@Nullable Table seats, boolean all) {
    any = false;
    int first = -1;
    for (int seat = 0; seats != null && seat < SEATS; seat++) {
      if (seats.threads[seat] == null) {
        continue;
      }
      if (all) {
        wakeSeat(seats, seat);
      } else if (first < 0 || seats.places[seat] - seats.places[first] < 0) {
        first = seat;
      }
    }
    if (seats != null && first >= 0) {
      any = true;
      wakeSeat(seats, first);
    }
  }

  private static void wakeSeat(Table seats, int seat) {
    Thread napper = seats.threads[seat];
    seats.threads[seat] = null;
    Platform.wake(napper);
  }

  /** Places count up in one half of the word or the other. */
  private static int seat(long place) {
    return (int) (place + (place >>> Integer.SIZE)) & (SEATS - 1);
  }
}
