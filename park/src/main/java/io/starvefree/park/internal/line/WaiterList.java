package io.starvefree.park.internal.line;

import java.util.ArrayList;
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
   * Lists those that are still waiting, in order.
   *
   * @param length how long the list may be, which ends the walk even if it keeps changing
   * @param enough how many to stop at
   */
  List<Waiter> waiting(int length, int enough) {
    List<Waiter> found = new ArrayList<>();
    Waiter furthest = null;
    int visits = 0;
    int restarts = 0;
    Waiter at = head;
    while (at != null && visits < length && restarts <= length && found.size() < enough) {
      if (furthest == null || at.position - furthest.position > 0) {
        furthest = at;
        visits++;
        if (at.isWaiting()) {
          found.add(at);
        }
      }
      Waiter next = at.next;
      if (next == at) {
        restarts++;
        next = head;
      }
      at = next;
    }
    return found;
  }
}
