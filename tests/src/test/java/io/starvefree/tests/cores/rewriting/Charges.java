package io.starvefree.tests.cores.rewriting;

import io.starvefree.tests.cores.machine.Access;
import io.starvefree.tests.cores.machine.Layout;
import io.starvefree.tests.cores.machine.Machine;
import java.lang.reflect.Array;

/**
 * What rewritten code calls just before each memory access. The object of a static field is null.
 */
public final class Charges {
  /** Those of the loader whose classes are running. */
  static Variables variables;

  private Charges() {}

  public static void field(Object object, int fieldNumber, Access access) {
    Variable variable = variables.numbered(fieldNumber);
    boolean isFenced = access == Access.WRITE && variable.isVolatile();
    charge(object, variable, isFenced ? Access.ATOMIC : access);
  }

  public static void element(Object array, int index, Access access) {
    if (index >= 0 && index < Array.getLength(array)) {
      Machine.running().access(array, Layout.offset(array, index), access);
    }
  }

  /** For a field's {@code VarHandle} or updater. The object is ignored if the field is static. */
  public static void handle(Object handle, Object object, Access access) {
    charge(object, variables.behind(handle), access);
  }

  /** For a {@code VarHandle} call that begins with an object and an int: an index, or a value. */
  public static void handleOrElement(Object handle, Object object, int index, Access access) {
    if (object.getClass().isArray()) {
      element(object, index, access);
    } else {
      handle(handle, object, access);
    }
  }

  public static void unsafe(Object object, long offset, Access access) {
    Machine.running().access(object, offset, access);
  }

  /** Follows the making of a handle or an updater, which cannot be asked for its field later. */
  public static void noteHandle(Object handle, Class<?> owner, String name) {
    variables.addHandle(handle, owner, name);
  }

  private static void charge(Object object, Variable variable, Access access) {
    Object home = variable.staticHome() == null ? object : variable.staticHome();
    if (home != null && !variable.isConstant()) {
      Machine.running().access(home, variable.offset(), access);
    }
  }
}
