package io.starvefree.simulator.internal.standins;

import org.jspecify.annotations.Nullable;

/**
 * Takes the place of {@link java.lang.ref.SoftReference}.
 *
 * @param <T> the type of the referent
 */
public class SimulatedSoftReference<T> extends SimulatedReference<T> {
  public SimulatedSoftReference(@Nullable T referent) {
    super(referent, null);
  }

  public SimulatedSoftReference(
      @Nullable T referent, @Nullable SimulatedReferenceQueue<? super T> queue) {
    super(referent, queue);
  }
}
