package io.starvefree.simulator.internal.hooks;

import io.starvefree.simulator.internal.run.Actor;
import io.starvefree.simulator.internal.run.Copies;
import io.starvefree.simulator.internal.run.Program;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.lang.reflect.Field;
import org.jspecify.annotations.Nullable;

/** The ways to find a class, and to get a handle for a field, which note the field. */
public final class LookupCalls {
  private LookupCalls() {}

  public static Class<?> forName(String name) throws ClassNotFoundException {
    return forName(name, true, Actor.caller().run.program.loader);
  }

  /** Gives the copy of a class that has one, since rewritten code can use no other. */
  public static Class<?> forName(String name, boolean initialise, @Nullable ClassLoader loader)
      throws ClassNotFoundException {
    if (name.startsWith("java.util.")) {
      try {
        return Class.forName(Copies.PREFIX + name, initialise, Actor.caller().run.program.loader);
      } catch (ClassNotFoundException notCopied) {
        // The real one serves.
      }
    }
    return Class.forName(name, initialise, loader);
  }

  /** The JDK's adders open {@code Thread} for a field that {@link JdkCalls} stands in for. */
  public static MethodHandles.Lookup privateLookupIn(Class<?> target, MethodHandles.Lookup caller)
      throws IllegalAccessException {
    return target == Thread.class ? caller : MethodHandles.privateLookupIn(target, caller);
  }

  public static @Nullable VarHandle findVarHandle(
      MethodHandles.Lookup lookup, Class<?> owner, String name, Class<?> type)
      throws ReflectiveOperationException {
    return owner == Thread.class
        ? null
        : noted(lookup.findVarHandle(owner, name, type), owner, name);
  }

  public static VarHandle findStaticVarHandle(
      MethodHandles.Lookup lookup, Class<?> owner, String name, Class<?> type)
      throws ReflectiveOperationException {
    return noted(lookup.findStaticVarHandle(owner, name, type), owner, name);
  }

  public static VarHandle unreflectVarHandle(MethodHandles.Lookup lookup, Field field)
      throws ReflectiveOperationException {
    return noted(lookup.unreflectVarHandle(field), field.getDeclaringClass(), field.getName());
  }

  private static VarHandle noted(VarHandle handle, Class<?> owner, String name)
      throws NoSuchFieldException {
    Program program = Actor.caller().run.program;
    program.handles.put(handle, program.field(owner, name));
    return handle;
  }
}
