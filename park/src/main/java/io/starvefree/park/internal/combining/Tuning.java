package io.starvefree.park.internal.combining;

import io.starvefree.park.internal.futures.Headroom;

/**
 * Every number that shapes combining. {@code CombiningLock} and the manual state them.
 *
 * @param spins the pauses that a waiter makes before it parks
 * @param passAfter the sections after which a combiner passes the work to a waiter that is awake,
 *     and after which a thread that only submitted stops in any case
 * @param helpLimit the sections after which any combiner stops, even if a sleeper has to be woken
 * @param idleLooks the looks at the line in a row, with no section run, after which a combiner
 *     leaves it to the spare executor
 * @param barrenTurns the turns in a row that may run no section, since their callers are out of
 *     time
 * @param sweepAbove the dead weight above which a joiner sweeps, if it also outweighs the living
 * @param unwindEvery one in so many of a thread's {@code submit} calls leaves its future incomplete
 * @param graceNanos how long that future may stay so for want of a continuation
 * @param askAgainNanos how long the executor may sit on one request before it is sent another
 * @param stackFrames how many frames of {@link Headroom} take more stack than the lock's own steps
 *     do
 */
public record Tuning(
    int spins,
    int passAfter,
    int helpLimit,
    int idleLooks,
    int barrenTurns,
    int sweepAbove,
    int unwindEvery,
    long graceNanos,
    long askAgainNanos,
    int stackFrames) {
  /** What the public class uses. Model checks take smaller numbers, to reach the limits. */
  public static final Tuning STANDARD =
      new Tuning(300, 64, 1_024, 1_024, 65_536, 64, 64, 1_000_000, 100_000_000, Headroom.FRAMES);
}
