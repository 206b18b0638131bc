package io.starvefree.simulator.internal.subjects;

import io.starvefree.simulator.internal.inside.NumberedLock;
import io.starvefree.simulator.internal.load.World;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** Makes a user's lock inside a world. A number of threads is 0 if the user has not given one. */
public final class Locks {
  private Locks() {}

  /** Uses the constructor with no arguments, or else one that takes the number of threads. */
  public static Lambdas.Copier constructorOf(Class<?> type, int threads) {
    return world -> {
      Class<?> copy = world.versionOf(type.getName());
      Constructor<?> maker =
          constructor(copy)
              .or(() -> threads == 0 ? Optional.empty() : constructor(copy, int.class))
              .orElseThrow(
                  () ->
                      new IllegalArgumentException(
                          type.getName() + " has no constructor without arguments"));
      maker.setAccessible(true);
      return () ->
          maker.getParameterCount() == 0 ? maker.newInstance() : maker.newInstance(threads);
    };
  }

  private static Optional<Constructor<?>> constructor(Class<?> type, Class<?>... parameters) {
    return Arrays.stream(type.getDeclaredConstructors())
        .filter(made -> Arrays.equals(made.getParameterTypes(), parameters))
        .findFirst();
  }

  /** Gives a lock that has only {@code lock(int)} and {@code unlock(int)} the form of a Lock. */
  static Callable<@Nullable Object> maker(Lambdas.Copier factory, World world, int threads)
      throws Exception {
    Callable<@Nullable Object> maker = factory.copyInto(world);
    Class<?> mutex = world.versionOf(Lock.class.getName());
    Class<?> readWrite = world.versionOf(ReadWriteLock.class.getName());
    Constructor<?> adapter =
        world
            .versionOf(NumberedLock.class.getName())
            .getConstructor(IntConsumer.class, IntConsumer.class);
    return () -> {
      Object lock = maker.call();
      if (lock == null || mutex.isInstance(lock) || readWrite.isInstance(lock)) {
        return lock;
      }
      IntConsumer enter = numbered(lock, "lock");
      IntConsumer leave = numbered(lock, "unlock");
      if (enter == null || leave == null) {
        return lock;
      }
      if (threads == 0) {
        throw new IllegalArgumentException(
            "its methods take a thread's number, so say how many threads it is made for");
      }
      return adapter.newInstance(enter, leave);
    };
  }

  private static @Nullable IntConsumer numbered(Object lock, String name) {
    for (Class<?> type = lock.getClass(); type != null; type = type.getSuperclass()) {
      for (Method method : type.getDeclaredMethods()) {
        if (method.getName().equals(name)
            && Arrays.equals(method.getParameterTypes(), new Class<?>[] {int.class})) {
          method.setAccessible(true);
          return number -> call(method, lock, number);
        }
      }
    }
    return null;
  }

  private static void call(Method method, Object lock, int number) {
    try {
      method.invoke(lock, number);
    } catch (InvocationTargetException e) {
      if (e.getCause() instanceof RuntimeException unchecked) {
        throw unchecked;
      }
      throw e.getCause() instanceof Error error ? error : new AssertionError(e.getCause());
    } catch (IllegalAccessException e) {
      throw new LinkageError("cannot call " + method, e);
    }
  }
}
