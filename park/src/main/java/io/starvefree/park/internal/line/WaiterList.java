package io.starvefree.park.internal.line;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The waiters in order: a doubly linked list that only the server changes, so that any waiter
 * leaves it in constant time. Linking and unlinking call nothing, so no throw leaves them half
 * done. Any thread may walk it forwards, for monitoring.
 */
@SuppressWarnings("NullAway") // Every waiter in the list has a previous one.
final class WaiterList {
  volatile @Nullable Waiter head;

  /** Adds a waiter at the back, or an urgent one at the front. */
  void link(Waiter waiter) {
    Waiter first = head;
    if (first == null) {
      waiter.previous = waiter;
      head = waiter;
      return;
    }
    Waiter last = first.previous;
    waiter.previous = last;
    first.previous = waiter;
    if (waiter.urgent) {
      waiter.position = first.position - 1;
      waiter.next = first;
      head = waiter;
    } else {
      waiter.position = last.position + 1;
      last.next = waiter;
    }
  }

  void unlink(Waiter waiter) {
    Waiter before = waiter.previous;
    Waiter after = waiter.next;
    if (waiter == head) {
      head = after;
    } else {
      before.next = after;
    }
    Waiter pointsBack = after != null ? after : head;
    if (pointsBack != null) {
      pointsBack.previous = before;
    }
    waiter.previous = null;
    waiter.next = waiter;
  }

  /**
   * Counts those that are still waiting, and allocates nothing but what {@code found} does.
   *
   * @param length how long the list may be, which ends the walk even if it keeps changing
   * @param enough how many to stop at
   * @param thread if given, only that thread's own wait counts
   * @param found if given, gets each one that counts, in order
   */
  int count(int length, int enough, @Nullable Thread thread, @Nullable List<Waiter> found) {
    int count = 0;
    int visits = 0;
    int restarts = 0;
    int furthest = 0;
    Waiter at = head;
    while (at != null && visits < length && restarts <= length && count < enough) {
      if (visits == 0 || at.position - furthest > 0) {
        furthest = at.position;
        visits++;
        if ((thread == null || (at.thread == thread && !at.threadless)) && at.isWaiting()) {
          count++;
          if (found != null) {
            found.add(at);
          }
        }
      }
      Waiter next = at.next;
      if (next == at) {
        restarts++;
        next = head;
      }
      at = next;
    }
    return count;
  }
}
