package io.starvefree.core;

import java.time.Duration;
import java.util.concurrent.TimeUnit;

/**
 * A count of permits that threads take and give back one at a time.
 *
 * <p>A permit has no owner: any thread may release one, whether or not it acquired one. Each
 * implementation states the order in which it serves waiters and how they wait.
 *
 * <p>What a thread does before {@link #release} happens-before what the thread that takes that
 * permit does afterwards. An attempt that times out or is interrupted takes nothing and strands
 * nobody.
 */
public interface CountingSemaphore {

  /**
   * Takes a permit, waiting for one if need be.
   *
   * @throws InterruptedException if the thread is interrupted on entry or while it waits
   */
  void acquire() throws InterruptedException;

  /** Takes a permit, waiting through interrupts. The interrupt flag is kept. */
  void acquireUninterruptibly();

  /**
   * Takes a permit if that needs no wait. This obeys the semaphore's order, so it can fail while a
   * permit is free, if that is being kept for a thread that waits.
   *
   * @return whether a permit was taken
   */
  boolean tryAcquire();

  /**
   * Takes a permit, waiting at most the given time. A time of zero or less tries once.
   *
   * @param timeout the longest wait
   * @param unit the unit of {@code timeout}
   * @return whether a permit was taken
   * @throws InterruptedException if the thread is interrupted on entry or while it waits
   */
  boolean tryAcquire(long timeout, TimeUnit unit) throws InterruptedException;

  /**
   * Takes a permit, waiting at most the given time. A time of zero or less tries once, and one too
   * long to count in nanoseconds waits for about 292 years.
   *
   * @param timeout the longest wait
   * @return whether a permit was taken
   * @throws InterruptedException if the thread is interrupted on entry or while it waits
   */
  default boolean tryAcquire(Duration timeout) throws InterruptedException {
    return tryAcquire(TimeUnit.NANOSECONDS.convert(timeout), TimeUnit.NANOSECONDS);
  }

  /** Adds a permit. Never waits. */
  void release();

  /**
   * Counts the free permits, for monitoring: the answer can be stale at once.
   *
   * @return the number of permits that nobody has been given
   */
  int availablePermits();

  /**
   * Counts the waiting threads, for monitoring: the answer can be stale at once. In an ordered
   * semaphore, a thread that is counted already holds its place in line.
   *
   * @return the number of threads waiting for a permit
   */
  int getQueueLength();
}
