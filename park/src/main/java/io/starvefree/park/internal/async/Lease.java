package io.starvefree.park.internal.async;

import io.starvefree.park.internal.state.SemaphoreState;
import java.lang.ref.PhantomReference;
import java.lang.ref.WeakReference;
import java.util.concurrent.atomic.AtomicIntegerFieldUpdater;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/**
 * The permits of a guard from {@code acquireAsync}. They go back once: when the guard is closed, or
 * when the {@link LeakWatch} learns that nobody can close it any more.
 */
public final class Lease extends PhantomReference<Object> {
  private static final AtomicIntegerFieldUpdater<Lease> ENDED =
      AtomicIntegerFieldUpdater.newUpdater(Lease.class, "ended");

  /** Weak, since the semaphore may reach the guard, through a stage of a request that waits. */
  final WeakReference<SemaphoreState> semaphore;

  public final int permits;

  /**
   * Where it is among the {@link OpenLeases}. Plain: the future publishes both to a closer, and the
   * watch learns of the lease only from a collection, after the guard's last use.
   */
  @Nullable AtomicReferenceArray<@Nullable Lease> table;

  int slot;

  @SuppressWarnings("UnusedVariable") // Read through its updater.
  private volatile int ended;

  /** The guard must keep the semaphore reachable, and itself until {@link #end} has returned. */
  public Lease(Object guard, SemaphoreState semaphore, int permits) {
    super(guard, LeakWatch.DROPPED);
    this.semaphore = new WeakReference<>(semaphore);
    this.permits = permits;
  }

  /**
   * Gives the permits back, unless that is done. If it throws, it can be called again.
   *
   * @return how many of them did not fit the capacity, or -1 if it had ended already
   */
  public int end(SemaphoreState owner) {
    if (!ENDED.compareAndSet(this, 0, 1)) {
      return -1;
    }
    int fit;
    try {
      fit = owner.giveBack(permits);
    } catch (Throwable nothingReleased) {
      // A store needs no stack.
      ended = 0;
      throw nothingReleased;
    }
    OpenLeases.remove(this);
    return permits - fit;
  }
}
