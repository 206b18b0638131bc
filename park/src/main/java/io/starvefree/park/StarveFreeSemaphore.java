package io.starvefree.park;

import static io.starvefree.park.internal.state.SemaphoreState.checked;

import io.starvefree.core.Fairness;
import io.starvefree.park.internal.state.SemaphoreState;
import java.io.Serializable;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A counting semaphore with a bound on overtaking, and the methods of {@link
 * java.util.concurrent.Semaphore}.
 *
 * <p><b>Choose it</b> in place of the JDK's semaphore, as a pool or a limit on concurrency in which
 * nobody starves. For a fixed size, {@link #ofCapacity(int)} also catches misuse.
 *
 * <p><b>Order.</b> Waiters are served in arrival order, and overtaken only as far as the {@link
 * Fairness} policy allows. So a request for many permits is not starved by requests for few. {@link
 * #tryAcquire()} and {@link #drainPermits} obey the policy too.
 *
 * <p><b>Waiting.</b> A waiter polls briefly and then parks. With processors to spare, it polls for
 * as long as its turn is near. One that times out or is interrupted takes nothing and strands
 * nobody. At most 2,000,000 may wait.
 *
 * <p><b>Ownership.</b> None: any thread may release, and a thread that acquires twice needs two
 * permits.
 *
 * <p><b>Memory effects.</b> What a thread does before a release happens-before what any thread does
 * after a later successful acquire.
 *
 * <p><b>Allocation.</b> Only a wait or an asynchronous request allocates. Serialisation keeps the
 * free permits, the policy, the name and any capacity.
 *
 * <pre>{@code
 * StarveFreeSemaphore connections = new StarveFreeSemaphore(10);
 * try (LockGuard permit = connections.guard()) {
 *   // use a connection
 * }
 * }</pre>
 */
public non-sealed class StarveFreeSemaphore extends ParkingSemaphore implements Serializable {
  // Also the version of the serial form, which is the field below.
  private static final long serialVersionUID = 1L;

  /** The semaphore itself, written as its free permits, policy, name and any capacity. */
  final Sync sync;

  /**
   * Creates a semaphore with the default policy, {@link Fairness#standard}.
   *
   * @param permits the permits at the start; if negative, releases must make up the debt first
   */
  public StarveFreeSemaphore(int permits) {
    this(permits, Fairness.standard());
  }

  /**
   * Creates a semaphore as the JDK's constructor does.
   *
   * @param permits the permits at the start
   * @param fair true for {@link Fairness#fifo}, false for the default policy
   */
  public StarveFreeSemaphore(int permits, boolean fair) {
    this(permits, fair ? Fairness.fifo() : Fairness.standard());
  }

  /**
   * Creates a semaphore with a policy. A bound above 65,535 overtakes is kept as 65,535.
   *
   * @param permits the permits at the start
   * @param fairness how far a waiter may be overtaken
   */
  public StarveFreeSemaphore(int permits, Fairness fairness) {
    sync = new Sync(permits, fairness, null);
  }

  /**
   * Creates a semaphore with a policy, and a name for snapshots and flight recordings.
   *
   * @param permits the permits at the start
   * @param fairness how far a waiter may be overtaken
   * @param name what to call this semaphore
   */
  public StarveFreeSemaphore(int permits, Fairness fairness, String name) {
    sync = new Sync(permits, fairness, Objects.requireNonNull(name, "name"));
  }

  private StarveFreeSemaphore(Sync sync) {
    this.sync = sync;
  }

  /**
   * Creates a semaphore of a fixed size, with every permit free and the default policy.
   *
   * <p>A request for more than the capacity could never be met, and would hold up those behind it.
   * So every way of asking throws {@link IllegalArgumentException} at once. A release that would
   * leave more permits free than the capacity throws {@link IllegalStateException}. Neither changes
   * anything.
   *
   * <p>Permits have no owner, so a stray release goes unnoticed while others are in use, and a
   * later release is refused in its place. A guard then gives back what fits and throws, and {@code
   * withPermit} gives back what fits and completes as usual. Draining takes permits as an acquire
   * does, and leaves the capacity as it is.
   *
   * @param capacity how many permits there are
   * @return the semaphore
   * @throws IllegalArgumentException if {@code capacity} is negative
   */
  public static StarveFreeSemaphore ofCapacity(int capacity) {
    return new StarveFreeSemaphore(
        new Sync(checked(capacity), Fairness.standard(), null, capacity));
  }

  /**
   * As {@link #ofCapacity(int)}, with a policy, and a name for snapshots and flight recordings.
   *
   * @param capacity how many permits there are
   * @param fairness how far a waiter may be overtaken
   * @param name what to call this semaphore
   * @return the semaphore
   * @throws IllegalArgumentException if {@code capacity} is negative
   */
  public static StarveFreeSemaphore ofCapacity(int capacity, Fairness fairness, String name) {
    return new StarveFreeSemaphore(
        new Sync(checked(capacity), fairness, Objects.requireNonNull(name, "name"), capacity));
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
  protected void reducePermits(int reduction) {
    sync.adjust(-checked(reduction));
  }

  /** {@return this semaphore's policy} */
  public Fairness getFairness() {
    return sync.fairness();
  }

  /** {@return who waits for this semaphore and its totals, read without waiting for it} */
  public LockSnapshot snapshot() {
    return new LockSnapshot(sync);
  }

  /** Nested, so that a thread dump names the public class that a thread is parked on. */
  @SuppressWarnings("serial") // Written as its serial form.
  static final class Sync extends SemaphoreState {
    Sync(int permits, Fairness fairness, @Nullable String name) {
      super(permits, fairness, name, NO_CAPACITY);
    }

    Sync(int permits, Fairness fairness, @Nullable String name, int capacity) {
      super(permits, fairness, name, capacity);
    }

    private Object writeReplace() {
      return capacity == NO_CAPACITY
          ? new SerialForms.BoundedSemaphoreV1(availablePermits(), fairness(), name())
          : new SerialForms.BoundedSemaphoreV2(availablePermits(), fairness(), name(), capacity);
    }
  }
}
