package io.starvefree.tests.support;

import java.lang.ref.Reference;
import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.Set;
import org.openjdk.jol.util.ObjectUtils;

/**
 * Weighs what an object keeps alive, as a count of objects and array elements. Unlike JOL's walk,
 * this one stops at threads and classes, from which the whole heap can be reached.
 */
public final class Reachable {
  private final Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
  private final Deque<Object> unvisited = new ArrayDeque<>();

  private Reachable() {}

  public static long from(Object root) {
    return new Reachable().walk(root);
  }

  /** Weighs the thread-local values of the current thread. */
  public static long fromThreadLocals() throws NoSuchFieldException {
    return from(
        ObjectUtils.value(Thread.currentThread(), Thread.class.getDeclaredField("threadLocals")));
  }

  private long walk(Object root) {
    long elements = 0;
    reach(root);
    while (!unvisited.isEmpty()) {
      Object object = unvisited.pop();
      if (object.getClass().isArray()) {
        elements += Array.getLength(object);
      }
      if (object instanceof Object[] array) {
        for (Object element : array) {
          reach(element);
        }
      }
      reachFieldsOf(object);
    }
    return seen.size() + elements;
  }

  private void reachFieldsOf(Object object) {
    for (Class<?> type = object.getClass();
        type != null && type != Reference.class;
        type = type.getSuperclass()) {
      for (Field field : type.getDeclaredFields()) {
        if (!Modifier.isStatic(field.getModifiers()) && !field.getType().isPrimitive()) {
          reach(ObjectUtils.value(object, field));
        }
      }
    }
  }

  private void reach(Object object) {
    boolean boundary =
        object instanceof Thread || object instanceof Class || object instanceof ClassLoader;
    if (object != null && !boundary && seen.add(object)) {
      unvisited.push(object);
    }
  }
}
