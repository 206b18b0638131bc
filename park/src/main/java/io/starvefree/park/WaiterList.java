package io.starvefree.park;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The line itself: a doubly linked list that only the consumer changes, so that any waiter leaves
 * it in constant time. Any thread may walk it forwards, for monitoring.
 */
@SuppressWarnings("serial") // Subclasses are written as their serial forms.
abstract class WaiterList extends ConsumerRole {
  private volatile @Nullable Waiter head;

  /** The number of announced waiters, which is at most one short of the list's length. */
  abstract int announced();

  final @Nullable Waiter head() {
    return head;
  }

  /** The waiter ahead of one that is in line; for the head, the last in line. */
  static Waiter ahead(Waiter waiter) {
    Waiter previous = waiter.previous;
    if (previous == null) {
      throw new IllegalStateException("the waiter is not in line");
    }
    return previous;
  }

  /** Adds a waiter at the back, or an upgrade at the front. */
  final void link(Waiter waiter) {
    Waiter first = head;
    if (first == null) {
      waiter.previous = waiter;
      head = waiter;
      return;
    }
    Waiter last = ahead(first);
    waiter.previous = last;
    first.previous = waiter;
    if (waiter.request == Request.UPGRADE) {
      waiter.next = first;
      head = waiter;
    } else {
      last.next = waiter;
    }
  }

  final void unlink(Waiter waiter) {
    Waiter before = ahead(waiter);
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
  }

  /** Counts the waiting threads that match, in line order, stopping once it has enough. */
  private int count(Predicate<Waiter> matches, int enough) {
    int found = 0;
    // The step limit ends the walk even if the line keeps growing.
    int steps = announced() + 2;
    for (Waiter at = head; at != null && steps > 0 && found < enough; at = at.next, steps--) {
      if (at.isWaiting() && matches.test(at)) {
        found++;
      }
    }
    return found;
  }

  final int queueLength() {
    return count(waiter -> true, Integer.MAX_VALUE);
  }

  final boolean hasQueuedThreads() {
    return count(waiter -> true, 1) > 0;
  }

  final boolean isQueued(Thread thread) {
    if (thread == null) {
      throw new NullPointerException("thread");
    }
    return count(waiter -> waiter.thread == thread, 1) > 0;
  }

  final List<Waiter> waiters() {
    List<Waiter> waiters = new ArrayList<>();
    count(waiters::add, Integer.MAX_VALUE);
    return waiters;
  }

  final List<Thread> queuedThreads(Predicate<Request> wanted) {
    List<Thread> threads = new ArrayList<>();
    count(waiter -> wanted.test(waiter.request) && threads.add(waiter.thread), Integer.MAX_VALUE);
    return threads;
  }
}
