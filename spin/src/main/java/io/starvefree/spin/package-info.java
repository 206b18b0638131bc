/**
 * Locks and semaphores whose waiters poll. Nobody depends on a wake-up, so a release is cheap, and
 * the waiter pays instead. They suit holds that are shorter than a wake-up. The flag and back-off
 * primitives keep no order, so their waiters can starve.
 *
 * <h2>Waiting</h2>
 *
 * <p>The <em>default wait</em> spins, then yields, then naps for at most 2 ms at a time (longer far
 * back in a long line). It survives more threads than processors, and virtual threads, and on one
 * processor spins only in the last 10 microseconds of a time limit. It naps instead of yielding
 * when its time limit is near, or when busy threads have made yields slow. In that case an ordered
 * primitive makes one table of its nappers, so that a release can wake the first.
 *
 * <p>A long wait is not cheap. 200 waiters use about a whole core, and the lock then stands idle
 * for 0.5 to 0.8 ms at a hand-over. The waits do not show in a flight recording.
 *
 * <p>Each primitive can take a supplier of Agrona {@code IdleStrategy} objects instead. The waiting
 * thread calls it once for each contended wait, resets the strategy, and idles between polls. Give
 * out a new strategy each time unless it is stateless. A timeout or an interrupt is noticed between
 * two idles. Whatever the supplier, the strategy or a step of the default wait throws reaches the
 * caller, which then holds nothing and has left the line.
 *
 * <h2>Memory</h2>
 *
 * <p>Locks, unlocks, tries and queries are ordered like volatile accesses. If one thread unlocks
 * and then reads a volatile flag, while another sets that flag and then tries the lock, either the
 * first sees the flag or the second sees the unlock.
 *
 * <h2>Ownership</h2>
 *
 * <p>No lock here has an owner or is reentrant: a thread that locks one twice waits for itself, and
 * any thread may unlock on behalf of the one that locked. Unlocking a lock that nobody holds throws
 * {@link IllegalMonitorStateException}. None supports conditions.
 *
 * <p>Nothing here is serialisable. Keep it in a {@code transient} field, since a serialiser that
 * reads fields either throws or copies a held lock as held.
 */
@NullMarked
package io.starvefree.spin;

import org.jspecify.annotations.NullMarked;
