package io.starvefree.agent.meter;

import static java.lang.invoke.MethodType.methodType;

import io.starvefree.agent.jdk.BootLoader;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;

/**
 * Reads the calling thread's number. {@code getId} will not do, since a program can override it.
 */
final class ThreadIds {
  /** Threads are numbered in order, so this many neighbours never share a stripe. */
  static final int STRIPES = 64;

  private static final MethodHandle ID = findId();

  private ThreadIds() {}

  static long current() {
    try {
      return (long) ID.invokeExact(Thread.currentThread());
    } catch (Throwable noRoom) {
      throw new IllegalStateException(noRoom);
    }
  }

  static int stripe() {
    return (int) current() & (STRIPES - 1);
  }

  private static MethodHandle findId() {
    try {
      Object unsafe = BootLoader.unsafe();
      Object offset =
          unsafe
              .getClass()
              .getMethod("objectFieldOffset", Class.class, String.class)
              .invoke(unsafe, Thread.class, "tid");
      MethodHandle read =
          MethodHandles.lookup()
              .bind(unsafe, "getLong", methodType(long.class, Object.class, long.class));
      return MethodHandles.insertArguments(read, 1, offset)
          .asType(methodType(long.class, Thread.class));
    } catch (ReflectiveOperationException unknownJdk) {
      throw new IllegalStateException("this JDK's threads have no field tid", unknownJdk);
    }
  }
}
