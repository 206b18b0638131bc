package io.starvefree.spin;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;

/** Finds the handles of this package's fields. */
final class Handles {
  private Handles() {}

  static VarHandle find(MethodHandles.Lookup lookup, String field, Class<?> type) {
    try {
      return lookup.findVarHandle(lookup.lookupClass(), field, type);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("no field " + field + " in " + lookup.lookupClass(), e);
    }
  }
}
