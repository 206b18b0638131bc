package io.starvefree.tests.cores.machine;

import static java.lang.invoke.MethodType.methodType;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;

/**
 * The two things that the model needs from inside the JDK: continuations, and the offsets of
 * fields. They are reached through method handles, so that the source compiles for release 17.
 */
final class Internals {
  private static final MethodHandle NEW_CONTINUATION;
  private static final MethodHandle RESUME;
  private static final MethodHandle SUSPEND;
  private static final MethodHandle INSTANCE_OFFSET;
  private static final MethodHandle STATIC_OFFSET;

  static {
    try {
      MethodHandles.Lookup lookup = MethodHandles.lookup();
      Class<?> continuation = Class.forName("jdk.internal.vm.Continuation");
      Class<?> scopeClass = Class.forName("jdk.internal.vm.ContinuationScope");
      Object scope = scopeClass.getConstructor(String.class).newInstance("cores");
      NEW_CONTINUATION =
          lookup
              .unreflectConstructor(continuation.getConstructor(scopeClass, Runnable.class))
              .bindTo(scope)
              .asType(methodType(Object.class, Runnable.class));
      RESUME =
          lookup
              .unreflect(continuation.getMethod("run"))
              .asType(methodType(void.class, Object.class));
      SUSPEND =
          lookup
              .unreflect(continuation.getMethod("yield", scopeClass))
              .bindTo(scope)
              .asType(methodType(void.class));

      Class<?> unsafeClass = Class.forName("jdk.internal.misc.Unsafe");
      Object unsafe = unsafeClass.getMethod("getUnsafe").invoke(null);
      INSTANCE_OFFSET =
          lookup.bind(unsafe, "objectFieldOffset", methodType(long.class, Field.class));
      STATIC_OFFSET = lookup.bind(unsafe, "staticFieldOffset", methodType(long.class, Field.class));
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("this JDK lacks what the model needs", e);
    }
  }

  private Internals() {}

  static Object newContinuation(Runnable body) {
    try {
      return (Object) NEW_CONTINUATION.invokeExact(body);
    } catch (Throwable failure) {
      throw new ModelFailure("cannot make a continuation", failure);
    }
  }

  /** Runs a continuation until it suspends itself. */
  static void resume(Object continuation) {
    try {
      RESUME.invokeExact(continuation);
    } catch (ModelFailure failure) {
      throw failure;
    } catch (Throwable failure) {
      throw new ModelFailure("a thread threw " + failure, failure);
    }
  }

  static void suspend() {
    try {
      SUSPEND.invokeExact();
    } catch (Throwable failure) {
      throw new ModelFailure("cannot change threads here", failure);
    }
  }

  /** Where a field lies in its object, or in its class's object if it is static. */
  static long offset(Field field) {
    MethodHandle finder = Modifier.isStatic(field.getModifiers()) ? STATIC_OFFSET : INSTANCE_OFFSET;
    try {
      return (long) finder.invokeExact(field);
    } catch (Throwable failure) {
      throw new ModelFailure("cannot find the offset of " + field, failure);
    }
  }
}
