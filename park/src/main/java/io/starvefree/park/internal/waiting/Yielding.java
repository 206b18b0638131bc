package io.starvefree.park.internal.waiting;

import static io.starvefree.park.internal.platform.Heuristics.MAX_BAN_NANOS;
import static io.starvefree.park.internal.platform.Heuristics.MAX_YIELDS;
import static io.starvefree.park.internal.platform.Heuristics.MAX_YIELD_COST_NANOS;
import static io.starvefree.park.internal.platform.Heuristics.YIELD_BALANCE_NANOS;
import static io.starvefree.park.internal.platform.Heuristics.YIELD_SAVING_NANOS;

import io.starvefree.park.internal.line.Waiter;
import io.starvefree.park.internal.platform.Platform;

/**
 * Yields the processor while waiting for a hand-off, for as long as that pays on this machine.
 *
 * <p>Among threads that all wait for one lock, a yield is a far cheaper way to reach the next in
 * line than a park and a wake-up. But beside a busy thread it gives away a whole time slice, and
 * the lock stands idle until it ends. So the process keeps a balance of what yielding has saved and
 * cost, and when that runs out, waiters park straight away for a while.
 *
 * <p>The fields are racy on purpose: only speed depends on them, and an update may be lost.
 */
public final class Yielding {
  /** One yield can last several time slices, which a shorter wait has no room for. */
  private static final long SHORTEST_WAIT_NANOS = 50_000_000;

  private static int balance = YIELD_BALANCE_NANOS;
  private static int banNanos = YIELD_BALANCE_NANOS;

  /** When the balance last ran out. */
  private static volatile long bannedAt;

  private Yielding() {}

  /**
   * Yields a few times, unless the time left is short. It stops at an interrupt, and at a yield
   * that gave away a time slice. Returns whether the status has changed.
   */
  static boolean awaitChange(Waiter waiter, int status, long nanos) {
    long before = Platform.nanoTime();
    if (nanos < SHORTEST_WAIT_NANOS || (balance < 0 && !liftBan(before))) {
      return false;
    }
    for (int turn = 0; turn < MAX_YIELDS && !waiter.thread.isInterrupted(); turn++) {
      Platform.yieldProcessor();
      long after = Platform.nanoTime();
      int cost = (int) Math.min(after - before, MAX_YIELD_COST_NANOS);
      if (waiter.status() != status) {
        settle(YIELD_SAVING_NANOS - cost, after);
        return true;
      }
      if (cost == MAX_YIELD_COST_NANOS) {
        settle(-cost, after);
        break;
      }
      before = after;
    }
    return false;
  }

  private static void settle(int gain, long now) {
    int old = balance;
    // A full balance is left unwritten, so that its cache line stays shared.
    if (old < 0 || (old == YIELD_BALANCE_NANOS && gain >= 0)) {
      return;
    }
    int updated = Math.min(YIELD_BALANCE_NANOS, old + gain);
    if (updated < 0) {
      bannedAt = now;
    } else if (updated == YIELD_BALANCE_NANOS) {
      banNanos = YIELD_BALANCE_NANOS;
    }
    balance = updated;
  }

  /** Allows another trial once the ban is over. If that fails too, the next ban is longer. */
  private static boolean liftBan(long now) {
    if (now - bannedAt < banNanos) {
      return false;
    }
    banNanos = Math.min(2 * banNanos, MAX_BAN_NANOS);
    balance = MAX_YIELD_COST_NANOS / 2;
    return true;
  }
}
