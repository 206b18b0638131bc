package io.starvefree.agent.meter;

import static java.lang.invoke.MethodType.methodType;

import io.starvefree.agent.jdk.BootLoader;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Field;
import org.jspecify.annotations.Nullable;

/** Reads private fields, which runs none of the program's code and opens no module to it. */
final class Fields {
  private static final MethodHandle NUMBER = reader("getLong", long.class);
  private static final MethodHandle REFERENCE = reader("getReferenceVolatile", Object.class);

  private Fields() {}

  /** Finds a field of a class's instances. */
  static long offset(Class<?> type, String name) {
    return (long) ask("objectFieldOffset", type, name);
  }

  /** Finds a static field within {@link #staticBase}. */
  static long staticOffset(Class<?> type, String name) {
    return (long) ask("staticFieldOffset", type, name);
  }

  static Object staticBase(Class<?> type, String name) {
    return ask("staticFieldBase", type, name);
  }

  static long number(Object object, long offset) {
    try {
      return (long) NUMBER.invokeExact(object, offset);
    } catch (Throwable noRoom) {
      throw new IllegalStateException(noRoom);
    }
  }

  static @Nullable Object reference(Object object, long offset) {
    try {
      return (Object) REFERENCE.invokeExact(object, offset);
    } catch (Throwable noRoom) {
      throw new IllegalStateException(noRoom);
    }
  }

  /** Runs code, and then puts back what a static field held before. */
  static void keeping(Class<?> type, String name, Runnable code) {
    Object base = staticBase(type, name);
    long offset = staticOffset(type, name);
    Object before = reference(base, offset);
    code.run();
    try {
      // Method.invoke would parse this method's annotation, and on JDK 25 that sorts.
      MethodHandles.lookup()
          .bind(
              BootLoader.unsafe(),
              "putReferenceVolatile",
              methodType(void.class, Object.class, long.class, Object.class))
          .invoke(base, offset, before);
    } catch (Throwable unknownJdk) {
      throw new IllegalStateException("this JDK's Unsafe cannot set " + name, unknownJdk);
    }
  }

  private static Object ask(String question, Class<?> type, String name) {
    try {
      Object unsafe = BootLoader.unsafe();
      Field field = type.getDeclaredField(name);
      return unsafe.getClass().getMethod(question, Field.class).invoke(unsafe, field);
    } catch (ReflectiveOperationException unknownJdk) {
      throw new IllegalStateException(type.getName() + " has no field " + name, unknownJdk);
    }
  }

  private static MethodHandle reader(String name, Class<?> result) {
    try {
      return MethodHandles.lookup()
          .bind(BootLoader.unsafe(), name, methodType(result, Object.class, long.class));
    } catch (ReflectiveOperationException unknownJdk) {
      throw new IllegalStateException("this JDK's Unsafe has no " + name, unknownJdk);
    }
  }
}
