package io.starvefree.simulator.internal.standins;

import io.starvefree.simulator.internal.hooks.Hooks;
import org.jspecify.annotations.Nullable;

/**
 * Takes the place of {@link java.lang.ref.Reference}. It is strong, since no collector acts in a
 * run.
 *
 * @param <T> the type of the referent
 */
public abstract class SimulatedReference<T> {
  private final @Nullable SimulatedReferenceQueue<? super T> queue;
  private @Nullable T referent;

  /** Both are guarded by the queue's monitor. */
  boolean wasEnqueued;

  boolean isInQueue;

  SimulatedReference(@Nullable T referent, @Nullable SimulatedReferenceQueue<? super T> queue) {
    this.referent = referent;
    this.queue = queue;
    Hooks.holdWeakly(referent);
  }

  public static void reachabilityFence(@Nullable Object unused) {}

  public @Nullable T get() {
    return referent;
  }

  public final boolean refersTo(@Nullable T object) {
    return referent == object;
  }

  public void clear() {
    referent = null;
  }

  public boolean enqueue() {
    referent = null;
    return queue != null && queue.add(this);
  }

  public boolean isEnqueued() {
    return queue != null && queue.holds(this);
  }
}
