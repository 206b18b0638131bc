package io.starvefree.tests.stress;

import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicInteger;
import org.openjdk.jcstress.infra.runners.CounterThread;

/**
 * Brings two actors to the same sample. jcstress lines them up only once in many samples, and the
 * quicker one then runs ahead, so a race of a few nanoseconds is seldom run without this.
 */
final class Meeting {
  /** Limited, since the other may have no processor. The one behind never waits, and catches up. */
  private static final int PATIENCE = 200;

  private static final int MOST_STAGGER = 8;

  private final AtomicInteger present = new AtomicInteger();

  /** Waits briefly for the other actor, then a random moment, to vary which of them is ahead. */
  void attend() {
    if (isSizing()) {
      return;
    }
    present.incrementAndGet();
    for (int spins = 0; spins < PATIENCE && present.get() < 2; spins++) {
      Thread.onSpinWait();
    }
    dawdle(MOST_STAGGER);
  }

  /** Spins for a random number of pauses, fewer than the given one. */
  static void dawdle(int limit) {
    if (isSizing()) {
      return;
    }
    for (int spins = ThreadLocalRandom.current().nextInt(limit); spins > 0; spins--) {
      Thread.onSpinWait();
    }
  }

  /** Each fork first times 300,000 samples on other threads, which it does not line up. */
  private static boolean isSizing() {
    return !(Thread.currentThread() instanceof CounterThread);
  }
}
