package io.starvefree.simulator.internal.standins;

import org.jspecify.annotations.Nullable;

/**
 * Takes the place of {@link java.lang.ref.PhantomReference}.
 *
 * @param <T> the type of the referent
 */
public class SimulatedPhantomReference<T> extends SimulatedReference<T> {
  public SimulatedPhantomReference(
      @Nullable T referent, @Nullable SimulatedReferenceQueue<? super T> queue) {
    super(referent, queue);
  }

  @Override
  public @Nullable T get() {
    return null;
  }
}
