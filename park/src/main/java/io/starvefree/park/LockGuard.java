package io.starvefree.park;

/**
 * One hold of a lock, or some permits, to be released by try-with-resources.
 *
 * <p>A guard belongs to the thread that took it and is not thread-safe, except that any thread may
 * close one from {@code acquireAsync}. The optimising compiler can remove its allocation only if it
 * inlines every call in the guarded block. Otherwise a guard costs 24 bytes. One from {@code
 * acquireAsync} always costs about 130, since it is watched in case it is dropped unclosed.
 */
public sealed interface LockGuard extends AutoCloseable
    permits Guards.OfLock, Guards.OfPermit, Guards.OfAsyncPermits {
  /**
   * Releases the hold or permit. Closing again does nothing, unless the release failed and left the
   * guard open, as when the stack runs out.
   *
   * @throws IllegalMonitorStateException if the current thread does not hold the lock; the guard
   *     then stays open
   * @throws IllegalStateException if a stray release has left a semaphore with a capacity too full
   *     for these permits; it is then full, and the guard is closed
   */
  @Override
  void close();
}
