package io.starvefree.agent.meter;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The waits that are going on, for the report to find. They are linked through themselves, so
 * nothing stays behind after a rush of threads. Monitors guard the lists, because a lock would
 * park, and might use up the unpark that is meant for the wait itself.
 */
final class OpenWaits {
  private final Stripe[] stripes = new Stripe[ThreadIds.STRIPES];

  OpenWaits() {
    Arrays.setAll(stripes, index -> new Stripe());
  }

  /** Called by the waiter. */
  void add(OpenWait wait) {
    stripes[ThreadIds.stripe()].add(wait);
  }

  /** Called by the waiter. */
  void remove(OpenWait wait) {
    stripes[ThreadIds.stripe()].remove(wait);
  }

  List<OpenWait> list() {
    List<OpenWait> all = new ArrayList<>();
    for (Stripe stripe : stripes) {
      stripe.copyTo(all);
    }
    return all;
  }

  private static final class Stripe {
    private @Nullable OpenWait first;

    synchronized void add(OpenWait wait) {
      wait.next = first;
      if (first != null) {
        first.previous = wait;
      }
      first = wait;
    }

    synchronized void remove(OpenWait wait) {
      if (wait.previous == null) {
        first = wait.next;
      } else {
        wait.previous.next = wait.next;
      }
      if (wait.next != null) {
        wait.next.previous = wait.previous;
      }
    }

    synchronized void copyTo(List<OpenWait> all) {
      for (OpenWait wait = first; wait != null; wait = wait.next) {
        all.add(wait);
      }
    }
  }
}
