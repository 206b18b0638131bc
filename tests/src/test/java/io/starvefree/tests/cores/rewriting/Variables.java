package io.starvefree.tests.cores.rewriting;

import java.util.Arrays;
import java.util.IdentityHashMap;

/**
 * Finds the field that an instruction, a handle or an updater means, among one loader's classes.
 */
final class Variables {
  private final ClassLoader loader;
  private final Rewriter rewriter;
  private final IdentityHashMap<Object, Variable> byHandle = new IdentityHashMap<>();
  private Variable[] byNumber = new Variable[0];

  Variables(ClassLoader loader, Rewriter rewriter) {
    this.loader = loader;
    this.rewriter = rewriter;
  }

  Variable numbered(int number) {
    if (number >= byNumber.length || byNumber[number] == null) {
      byNumber = Arrays.copyOf(byNumber, Math.max(byNumber.length, number + 1));
      Rewriter.FieldName field = rewriter.fieldNumbered(number);
      byNumber[number] = Variable.of(load(field.owner()), field.name());
    }
    return byNumber[number];
  }

  void addHandle(Object handle, Class<?> owner, String name) {
    byHandle.put(handle, Variable.of(owner, name));
  }

  /** The field of an updater or a {@code VarHandle}. */
  Variable behind(Object handle) {
    Variable variable = byHandle.get(handle);
    if (variable == null) {
      JdkCalls.refuse("a handle that was not found by its field's name");
    }
    return variable;
  }

  private Class<?> load(String internalName) {
    try {
      return Class.forName(internalName.replace('/', '.'), false, loader);
    } catch (ClassNotFoundException e) {
      throw new LinkageError("no class " + internalName, e);
    }
  }
}
