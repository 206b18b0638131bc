package io.starvefree.park;

import static io.starvefree.park.internal.state.SemaphoreState.checked;

import io.starvefree.core.Fairness;
import io.starvefree.park.internal.state.SemaphoreState;
import java.io.Serializable;

/**
 * A counting semaphore that serves threads strictly in arrival order, with the methods of {@link
 * java.util.concurrent.Semaphore}.
 *
 * <p><b>Choose it</b> to share out a pool in order, or where a request for many permits must not be
 * starved by requests for few.
 *
 * <p><b>Order.</b> Nobody is overtaken. While anyone waits, newcomers take nothing that a waiter
 * needs; unlike the JDK's, that includes {@link #tryAcquire()} and {@link #drainPermits}.
 *
 * <p><b>Waiting.</b> A waiter polls briefly and then parks. One that times out or is interrupted
 * takes nothing and strands nobody. At most 2,000,000 threads may wait.
 *
 * <p><b>Ownership.</b> None: any thread may release, and a thread that acquires twice needs two
 * permits.
 *
 * <p><b>Memory effects.</b> What a thread does before a release happens-before what any thread does
 * after a later successful acquire.
 *
 * <p><b>Allocation.</b> Only a wait or an asynchronous request allocates. Serialisation keeps the
 * free permits.
 *
 * <pre>{@code
 * FifoSemaphore connections = new FifoSemaphore(10);
 * try (LockGuard permit = connections.guard()) {
 *   // use a connection
 * }
 * }</pre>
 */
public non-sealed class FifoSemaphore extends ParkingSemaphore implements Serializable {
  // Also the version of the serial form, which is the field below.
  private static final long serialVersionUID = 1L;

  /** The semaphore itself, written as its free permits. */
  final Sync sync;

  /**
   * Creates a semaphore.
   *
   * @param permits the permits at the start; if negative, releases must make up the debt first
   */
  public FifoSemaphore(int permits) {
    sync = new Sync(permits);
  }

  @Override
  final SemaphoreState state() {
    return sync;
  }

  /**
   * Shrinks the pool without waiting. The count may go negative, and releases then pay that off.
   *
   * @param reduction how many permits to remove
   * @throws IllegalArgumentException if {@code reduction} is negative
   * @throws Error if the count would pass {@link Integer#MIN_VALUE}
   */
  public void reducePermits(int reduction) {
    sync.adjust(-checked(reduction));
  }

  /** Nested, so that a thread dump names the public class that a thread is parked on. */
  @SuppressWarnings("serial") // Written as its serial form.
  static final class Sync extends SemaphoreState {
    Sync(int permits) {
      super(permits, Fairness.fifo(), null, NO_CAPACITY);
    }

    private Object writeReplace() {
      return new SerialForms.SemaphoreV1(availablePermits());
    }
  }
}
