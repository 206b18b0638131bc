package io.starvefree.tests.cores.rewriting;

import io.starvefree.tests.cores.machine.Layout;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;

/**
 * What the model needs to know of a field.
 *
 * @param staticHome the declaring class of a static field, and otherwise null
 */
record Variable(Class<?> staticHome, long offset, boolean isVolatile) {
  /** A static final field, which the JIT compiler folds into the code. */
  static final Variable CONSTANT = new Variable(null, -1, false);

  static Variable of(Class<?> owner, String name) {
    Field field = Layout.field(owner, name);
    if (field == null) {
      return CONSTANT;
    }
    int modifiers = field.getModifiers();
    boolean isStatic = Modifier.isStatic(modifiers);
    if (isStatic && Modifier.isFinal(modifiers)) {
      return CONSTANT;
    }
    return new Variable(
        isStatic ? field.getDeclaringClass() : null,
        Layout.offset(field),
        Modifier.isVolatile(modifiers));
  }

  boolean isConstant() {
    return offset < 0;
  }
}
