/**
 * The classic reader-writer protocols, written once over any semaphore.
 *
 * <p>Each is built from a factory that makes a semaphore with a given number of permits. The
 * semaphores decide how threads wait, and a protocol's promise of order holds only if they serve in
 * arrival order. Even then, the two preference locks let one side starve. These points are common
 * to all six:
 *
 * <ul>
 *   <li><b>Ownership.</b> They are not reentrant and have no owner. A holder that locks again can
 *       hang, and any thread may unlock on behalf of the one that locked. Unlocking a side that
 *       nobody holds throws {@link IllegalMonitorStateException}. None supports conditions.
 *   <li><b>Giving up.</b> An attempt that times out, is interrupted or meets an error undoes every
 *       step that it took. One time limit covers all the steps.
 *   <li><b>Trying.</b> The untimed {@code tryLock()} tries each semaphore once, so it can fail
 *       because another thread is passing through one, even if both only read.
 *   <li><b>Unlocking</b> and undoing may wait, uninterruptibly, for a mutex that guards a counter.
 *       It is then held only by threads that are passing through. If that wait throws, they poll
 *       the mutex instead. An unlock that still throws, or overflows the stack, leaves the lock
 *       held and can be called again.
 *   <li><b>The semaphores</b> may throw from any wait, if they have then taken nothing. A {@code
 *       release()} must not throw, nor an untimed {@code tryAcquire()} while a step is undone,
 *       except that a release which overflows the stack must have released nothing.
 *   <li><b>Memory.</b> A write unlock happens-before every later successful lock, and a read unlock
 *       happens-before every later successful write lock. Unlocks and tries are ordered like
 *       volatile accesses if the semaphores' releases and tries are, as in this library.
 *   <li><b>Allocation.</b> One small object for a timed attempt, and what the semaphores allocate.
 *   <li><b>Storing.</b> They are not serialisable, so keep one in a {@code transient} field.
 * </ul>
 */
@NullMarked
package io.starvefree.core.protocol;

import org.jspecify.annotations.NullMarked;
