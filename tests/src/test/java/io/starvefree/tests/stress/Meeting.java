package io.starvefree.tests.stress;

import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicInteger;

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
    present.incrementAndGet();
    for (int spins = 0; spins < PATIENCE && present.get() < 2; spins++) {
      Thread.onSpinWait();
    }
    for (int spins = ThreadLocalRandom.current().nextInt(MOST_STAGGER); spins > 0; spins--) {
      Thread.onSpinWait();
    }
  }
}
