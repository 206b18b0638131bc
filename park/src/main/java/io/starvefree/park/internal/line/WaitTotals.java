package io.starvefree.park.internal.line;

import java.util.concurrent.atomic.AtomicLongFieldUpdater;

/**
 * The waits that have ended in a line, for monitoring. It is the line's superclass only to spare
 * each contended lock an object.
 *
 * <p>Times are in microseconds: in nanoseconds, a thousand waiters would overflow the total in 107
 * days.
 */
public abstract class WaitTotals {
  private static final AtomicLongFieldUpdater<WaitTotals> SERVED =
      AtomicLongFieldUpdater.newUpdater(WaitTotals.class, "served");
  private static final AtomicLongFieldUpdater<WaitTotals> ABANDONED =
      AtomicLongFieldUpdater.newUpdater(WaitTotals.class, "abandoned");
  private static final AtomicLongFieldUpdater<WaitTotals> TOTAL =
      AtomicLongFieldUpdater.newUpdater(WaitTotals.class, "totalMicros");
  private static final AtomicLongFieldUpdater<WaitTotals> LONGEST =
      AtomicLongFieldUpdater.newUpdater(WaitTotals.class, "longestMicros");

  private volatile long served;
  private volatile long abandoned;
  private volatile long totalMicros;
  private volatile long longestMicros;

  WaitTotals() {}

  /** Counts a wait that ends at the given time, rounded up to a microsecond. Call it once. */
  public final void countWait(Waiter waiter, long now, boolean acquired) {
    long micros = Math.max(0, now - waiter.arrivedAt + 999) / 1_000;
    (acquired ? SERVED : ABANDONED).getAndIncrement(this);
    // The total first, so that whoever reads the longest and then the total finds it included.
    TOTAL.getAndAdd(this, micros);
    long longest = longestMicros;
    while (longest < micros && !LONGEST.compareAndSet(this, longest, micros)) {
      longest = longestMicros;
    }
  }

  public final long served() {
    return served;
  }

  public final long abandoned() {
    return abandoned;
  }

  public final long totalMicros() {
    return totalMicros;
  }

  public final long longestMicros() {
    return longestMicros;
  }
}
