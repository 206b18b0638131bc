package io.starvefree.tests.cores.rewriting;

import io.starvefree.tests.cores.machine.Costs;
import io.starvefree.tests.cores.machine.Machine;
import java.util.IdentityHashMap;
import java.util.function.Supplier;

/** A {@code ThreadLocal} with a value for each simulated thread. */
public class ThreadLocalStandIn<T> {
  public static <T> ThreadLocalStandIn<T> withInitial(Supplier<? extends T> supplier) {
    return new ThreadLocalStandIn<>() {
      @Override
      protected T initialValue() {
        return supplier.get();
      }
    };
  }

  protected T initialValue() {
    return null;
  }

  @SuppressWarnings("unchecked") // Only values of T are stored under this key.
  public T get() {
    IdentityHashMap<Object, Object> locals = locals();
    T value = (T) locals.get(this);
    if (value == null && !locals.containsKey(this)) {
      value = initialValue();
      locals.put(this, value);
    }
    return value;
  }

  public void set(T value) {
    locals().put(this, value);
  }

  public void remove() {
    locals().remove(this);
  }

  private static IdentityHashMap<Object, Object> locals() {
    Machine machine = Machine.running();
    machine.scheduler.spend(Costs.THREAD_LOCAL);
    return machine.currentThread().locals;
  }
}
