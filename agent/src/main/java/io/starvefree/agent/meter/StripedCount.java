package io.starvefree.agent.meter;

import java.util.concurrent.atomic.AtomicLongArray;

/**
 * An exact count that threads seldom share a cache line of. A {@code LongAdder} has only a cell for
 * each processor, so with more threads than that its cells move about inside the critical section.
 */
final class StripedCount {
  private static final int LONGS_IN_A_LINE = 8;

  /** The first line is left to the array's length, which every thread reads. */
  private final AtomicLongArray cells =
      new AtomicLongArray((ThreadIds.STRIPES + 1) * LONGS_IN_A_LINE);

  /** Adds one, and gives the count of the caller's stripe. */
  long increment() {
    return cells.incrementAndGet((ThreadIds.stripe() + 1) * LONGS_IN_A_LINE);
  }

  long sum() {
    long sum = 0;
    for (int index = 0; index < cells.length(); index += LONGS_IN_A_LINE) {
      sum += cells.get(index);
    }
    return sum;
  }
}
