package io.starvefree.park.internal.platform;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;

/** Finds the {@link VarHandle} of a field. */
public final class Handles {
  private Handles() {}

  /** Returns the handle of a field declared by the class that made {@code lookup}. */
  public static VarHandle field(MethodHandles.Lookup lookup, String name, Class<?> type) {
    try {
      return lookup.findVarHandle(lookup.lookupClass(), name, type);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("no field " + name + " in " + lookup.lookupClass(), e);
    }
  }
}
