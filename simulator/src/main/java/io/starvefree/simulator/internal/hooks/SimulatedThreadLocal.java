package io.starvefree.simulator.internal.hooks;

import io.starvefree.simulator.internal.run.Actor;
import java.util.IdentityHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Takes the place of {@link ThreadLocal}, whose values would stay with the carriers.
 *
 * @param <T> the type of the values
 */
public class SimulatedThreadLocal<T> {
  /**
   * Takes the place of {@link InheritableThreadLocal}, until a thread would inherit a value.
   *
   * @param <T> the type of the values
   */
  public static class Inheritable<T> extends SimulatedThreadLocal<T> {
    public Inheritable() {}

    @Override
    public @Nullable T get() {
      Actor self = Actor.inModel();
      if (self != null && self.index > 0 && !self.threadLocals.containsKey(this)) {
        throw self.run.refuse("a value that a thread may inherit from an InheritableThreadLocal");
      }
      return super.get();
    }
  }

  public SimulatedThreadLocal() {}

  public static <S> SimulatedThreadLocal<S> withInitial(Supplier<? extends S> supplier) {
    return new SimulatedThreadLocal<>() {
      @Override
      protected S initialValue() {
        return supplier.get();
      }
    };
  }

  protected @Nullable T initialValue() {
    return null;
  }

  @SuppressWarnings("unchecked") // Only set puts values in.
  public @Nullable T get() {
    if (!values().containsKey(this)) {
      values().put(this, initialValue());
    }
    return (T) values().get(this);
  }

  public void set(@Nullable T value) {
    values().put(this, value);
  }

  public void remove() {
    values().remove(this);
  }

  private static IdentityHashMap<Object, @Nullable Object> values() {
    Actor self = Actor.caller();
    return self.isOutside() ? self.run.program.initialiserLocals : self.threadLocals;
  }
}
