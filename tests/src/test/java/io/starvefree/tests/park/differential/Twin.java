package io.starvefree.tests.park.differential;

import io.starvefree.lab.check.threads.Actor;
import io.starvefree.lab.check.threads.Cast;
import io.starvefree.lab.check.threads.Pending;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;

/** One of the two objects being compared, with threads of its own. */
final class Twin {
  static final int ACTORS = 5;

  private final Object target;
  private final List<Actor> actors = new ArrayList<>();
  private final Map<Integer, Pending<String>> latest = new HashMap<>();
  private final List<Condition> conditions = new ArrayList<>();

  Twin(Object target, String name, Cast cast) {
    this.target = target;
    for (int i = 0; i < ACTORS; i++) {
      actors.add(cast.actor(name + " " + i));
    }
    if (target instanceof Lock || target instanceof ReadWriteLock) {
      conditions.addAll(List.of(write().newCondition(), write().newCondition()));
    }
  }

  Lock read() {
    return ((ReadWriteLock) target).readLock();
  }

  Lock write() {
    return target instanceof ReadWriteLock lock ? lock.writeLock() : (Lock) target;
  }

  Condition condition(int index) {
    return conditions.get(index);
  }

  Actor actor(int index) {
    return actors.get(index);
  }

  Pending<String> latest(int actor) {
    return latest.get(actor);
  }

  /**
   * Begins a move. Its outcome is its value or the class of its exception, and the interrupt flag.
   */
  void begin(int actor, Move move, boolean interrupted) {
    latest.put(actor, actor(actor).startCall(() -> outcome(move, interrupted)));
  }

  /** Calls a public or protected method by name: the two classes have no common supertype. */
  Object call(String name, Object... arguments) throws Exception {
    for (Class<?> type = target.getClass(); type != null; type = type.getSuperclass()) {
      for (Method method : type.getDeclaredMethods()) {
        if (method.getName().equals(name) && accepts(method, arguments)) {
          return invoke(method, arguments);
        }
      }
    }
    throw new LinkageError("no method " + name + " in " + target.getClass());
  }

  /** Calls a method that throws nothing. */
  Object query(String name, Object... arguments) {
    try {
      return call(name, arguments);
    } catch (Exception e) {
      throw new AssertionError(name, e);
    }
  }

  private Object invoke(Method method, Object[] arguments) throws Exception {
    try {
      method.setAccessible(true);
      Object value = method.invoke(target, arguments);
      return value instanceof Collection<?> threads
          ? threads.stream().map(this::indexOf).sorted().toList()
          : value instanceof Thread thread ? (Object) indexOf(thread) : value;
    } catch (InvocationTargetException e) {
      if (e.getCause() instanceof Exception thrown) {
        throw thrown;
      }
      throw new AssertionError(e.getCause());
    }
  }

  private static boolean accepts(Method method, Object[] arguments) {
    Class<?>[] types = method.getParameterTypes();
    boolean accepts = types.length == arguments.length;
    for (int i = 0; accepts && i < types.length; i++) {
      accepts =
          types[i].isInstance(arguments[i])
              || (types[i] == int.class && arguments[i] instanceof Integer)
              || (types[i] == long.class && arguments[i] instanceof Long);
    }
    return accepts;
  }

  int indexOf(Object thread) {
    return actors.stream().map(Actor::thread).toList().indexOf((Thread) thread);
  }

  private String outcome(Move move, boolean interrupted) {
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
    String result;
    try {
      result = String.valueOf(move.action().apply(this));
    } catch (Exception e) {
      result = e.getClass().getSimpleName();
    }
    return result + (Thread.interrupted() ? ", interrupted" : "");
  }
}
