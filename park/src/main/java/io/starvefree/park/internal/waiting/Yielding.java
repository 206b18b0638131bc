package io.starvefree.park.internal.waiting;

import static io.starvefree.park.internal.platform.Heuristics.IDLE_YIELD_NANOS;
import static io.starvefree.park.internal.platform.Heuristics.MAX_YIELDS;

import io.starvefree.core.internal.YieldBan;
import io.starvefree.park.internal.line.Waiter;
import io.starvefree.park.internal.platform.Habits;
import io.starvefree.park.internal.platform.Platform;

/**
 * The two uses of a yield, each for as long as it pays in this process. Only speed depends on them.
 *
 * <p><b>Is there a processor to spare?</b> The count that the JVM reports cannot say, but a yield
 * can: it comes straight back only if no other thread wants this processor.
 *
 * <p><b>Reaching the next in line.</b> Among threads that all wait for one FIFO lock, a yield is
 * far cheaper than a park and a wake-up. But beside a busy thread it gives away a whole time slice,
 * and the lock stands idle until that ends.
 */
public final class Yielding {
  /** One yield can last several time slices, which a shorter wait has no room for. */
  private static final long SHORTEST_WAIT_NANOS = 50_000_000;

  /** Waits may be far apart, and these yields gain nothing by themselves, so it reaches far. */
  private static final YieldBan CROWDED =
      new YieldBan(IDLE_YIELD_NANOS, YieldBan.BAN_PER_SLOW_YIELD);

  private static final YieldBan BUSY = new YieldBan(YieldBan.TIME_SLICE_NANOS, 1);

  /** Of two processors, the holder has one and the head of the line the other. */
  private static final boolean MANY_PROCESSORS = Platform.processors() > 2;

  /** The last answer, for newcomers, which read no clock. Plain and racy. */
  private static boolean spare = MANY_PROCESSORS;

  private Yielding() {}

  /**
   * Whether the current thread should poll in place of parking. One in a hot loop does best alone,
   * and a virtual thread wakes too cheaply to gain by it.
   */
  public static boolean hasSpareProcessor() {
    return MANY_PROCESSORS
        && spare
        && !Habits.isHot()
        && !Platform.isVirtual(Thread.currentThread());
  }

  /** As {@link #hasSpareProcessor}, for a waiter that can find out afresh. */
  static boolean mayStayAwake() {
    if (MANY_PROCESSORS && !spare) {
      spare = !CROWDED.isInForce(Platform.nanoTime());
    }
    return hasSpareProcessor();
  }

  /** Yields once, unless the time left is short. Returns whether nobody wanted the processor. */
  static boolean isProcessorSpare(long now, long nanosLeft) {
    if (nanosLeft < SHORTEST_WAIT_NANOS) {
      return spare;
    }
    Platform.yieldProcessor();
    long after = Platform.nanoTime();
    boolean wanted = CROWDED.noteYield(now, after);
    if (wanted && CROWDED.isInForce(after)) {
      spare = false;
    }
    return !wanted && spare;
  }

  /**
   * Yields a few times, unless the time left is short. It stops at an interrupt, and at a yield
   * that gave away a time slice. Returns whether the status has changed.
   */
  static boolean awaitChange(Waiter waiter, int status, long nanos) {
    long before = Platform.nanoTime();
    if (nanos < SHORTEST_WAIT_NANOS || BUSY.isInForce(before)) {
      return false;
    }
    for (int turn = 0; turn < MAX_YIELDS && !waiter.thread.isInterrupted(); turn++) {
      Platform.yieldProcessor();
      long after = Platform.nanoTime();
      if (BUSY.noteYield(before, after) || waiter.status() != status) {
        break;
      }
      before = after;
    }
    return waiter.status() != status;
  }
}
