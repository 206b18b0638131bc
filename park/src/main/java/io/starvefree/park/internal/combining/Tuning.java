package io.starvefree.park.internal.combining;

/**
 * Every number that shapes combining. {@code CombiningLock} and docs/delegation.md state them.
 *
 * @param spins the pauses that a waiter makes before it parks
 * @param passAfter the sections after which a combiner passes the work to a waiter that is awake,
 *     and after which a thread that only submitted stops in any case
 * @param helpLimit the sections after which any combiner stops, even if a sleeper has to be woken
 * @param unwindEvery one in so many of a thread's {@code submit} calls runs no section
 * @param askAgainNanos how long the executor may sit on one request before it is sent another
 * @param stackFrames how many of the smallest frames take more stack than combining does
 */
public record Tuning(
    int spins, int passAfter, int helpLimit, int unwindEvery, long askAgainNanos, int stackFrames) {
  /** What the public class uses. Model checks take smaller numbers, to reach the limits. */
  public static final Tuning STANDARD = new Tuning(300, 64, 1_024, 64, 100_000_000, 512);
}
