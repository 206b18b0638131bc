package io.starvefree.simulator.internal.standins;

import org.jspecify.annotations.Nullable;

/**
 * Takes the place of {@link java.lang.ref.WeakReference}.
 *
 * @param <T> the type of the referent
 */
public class SimulatedWeakReference<T> extends SimulatedReference<T> {
  public SimulatedWeakReference(@Nullable T referent) {
    super(referent, null);
  }

  public SimulatedWeakReference(
      @Nullable T referent, @Nullable SimulatedReferenceQueue<? super T> queue) {
    super(referent, queue);
  }
}
