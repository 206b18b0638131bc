package io.starvefree.simulator.internal.standins;

import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * Takes the place of {@link ClassValue}, whose values would outlast their run.
 *
 * @param <T> the type of the values
 */
public abstract class SimulatedClassValue<T> {
  /** A list, since hash codes would make every search a sampled one. The first match counts. */
  private record Entry<T>(
      Class<?> type, @Nullable T value, boolean removed, @Nullable Entry<T> next) {}

  private final AtomicReference<@Nullable Entry<T>> entries = new AtomicReference<>();

  protected SimulatedClassValue() {}

  protected abstract @Nullable T computeValue(Class<?> type);

  public @Nullable T get(Class<?> type) {
    Entry<T> known = find(entries.get(), type);
    if (known != null) {
      return known.value;
    }
    T computed = computeValue(type);
    while (true) {
      Entry<T> all = entries.get();
      Entry<T> winner = find(all, type);
      if (winner != null) {
        return winner.value;
      }
      if (entries.compareAndSet(all, new Entry<>(type, computed, false, all))) {
        return computed;
      }
    }
  }

  public void remove(Class<?> type) {
    entries.updateAndGet(all -> new Entry<>(type, null, true, all));
  }

  private static <T> @Nullable Entry<T> find(@Nullable Entry<T> all, Class<?> type) {
    for (Entry<T> entry = all; entry != null; entry = entry.next) {
      if (entry.type == type) {
        return entry.removed ? null : entry;
      }
    }
    return null;
  }
}
