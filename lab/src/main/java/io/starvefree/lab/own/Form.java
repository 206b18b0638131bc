package io.starvefree.lab.own;

import io.starvefree.lab.cli.CustomLock;
import io.starvefree.lab.cli.UsageException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.openjdk.jcstress.annotations.Actor;

/** What a user's class is run as. A class that could be several of these is the first. */
public enum Form {
  LOCK,
  TEST,
  PROGRAM,
  NONE;

  /** Looks at a class without running any of its code. */
  public static Form of(Class<?> type) {
    try {
      if (isLock(type) && canConstruct(type)) {
        return LOCK;
      }
      if (actorsOf(type) > 0) {
        return TEST;
      }
      return methodsOf(type).anyMatch(method -> method.getName().equals("main")) ? PROGRAM : NONE;
    } catch (LinkageError e) {
      throw new UsageException("cannot load " + type.getName() + ": " + e);
    }
  }

  /** Says why a class has no form, in words that follow its name. */
  public static String whyNone(Class<?> type) {
    if (!isLock(type)) {
      return "has no @Actor method and no main method, and is not a lock";
    }
    return Modifier.isAbstract(type.getModifiers())
        ? "is abstract; name a class that can be constructed"
        : "has no constructor without arguments, nor one that takes just the number of threads";
  }

  /** Counts the threads of a jcstress test. */
  public static long actorsOf(Class<?> type) {
    return Arrays.stream(type.getDeclaredMethods())
        .filter(method -> !method.isBridge() && method.isAnnotationPresent(Actor.class))
        .count();
  }

  /** Tells whether a lock has to be told how many threads it is made for. */
  public static boolean needsThreads(Class<?> lock) {
    return !CustomLock.isLock(lock) || !hasConstructor(lock);
  }

  private static boolean isLock(Class<?> type) {
    return CustomLock.isLock(type) || (takesNumber(type, "lock") && takesNumber(type, "unlock"));
  }

  private static boolean takesNumber(Class<?> type, String name) {
    return methodsOf(type)
        .filter(method -> method.getName().equals(name))
        .anyMatch(method -> List.of(method.getParameterTypes()).equals(List.of(int.class)));
  }

  private static boolean canConstruct(Class<?> type) {
    return !Modifier.isAbstract(type.getModifiers())
        && (hasConstructor(type) || hasConstructor(type, int.class));
  }

  private static boolean hasConstructor(Class<?> type, Class<?>... parameters) {
    return Arrays.stream(type.getDeclaredConstructors())
        .anyMatch(made -> Arrays.equals(made.getParameterTypes(), parameters));
  }

  private static Stream<Method> methodsOf(Class<?> type) {
    return Stream.concat(
        Stream.<Class<?>>iterate(type, Objects::nonNull, Class::getSuperclass)
            .flatMap(each -> Arrays.stream(each.getDeclaredMethods())),
        Arrays.stream(type.getMethods()));
  }
}
