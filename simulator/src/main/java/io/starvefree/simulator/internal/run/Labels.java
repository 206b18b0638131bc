package io.starvefree.simulator.internal.run;

import io.starvefree.simulator.internal.memory.Location;
import io.starvefree.simulator.internal.memory.Values;
import java.lang.invoke.MethodType;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Names the objects, variables and values of a story. It never calls the program's code. */
public final class Labels {
  private static final int LONGEST_STRING = 24;

  private final Run run;
  private final IdentityHashMap<Object, String> names = new IdentityHashMap<>();
  private final Map<String, Integer> counts = new HashMap<>();

  Labels(Run run) {
    this.run = run;
  }

  /** An array or an atomic variable goes by the name of the first field that it was found in. */
  public void noteFoundIn(String field, @Nullable Object value) {
    if (value != null && isHolder(value) && !names.containsKey(value)) {
      names.put(value, numbered(field));
    }
  }

  private static boolean isHolder(Object object) {
    return object.getClass().isArray()
        || object.getClass().getName().startsWith(Copies.PREFIX + "java.util.concurrent.atomic.");
  }

  String of(Location at) {
    String owner = of(at.owner);
    if (at.owner.getClass().isArray()) {
      return owner + "[" + at.index + "]";
    }
    if (at.owner instanceof Thread && at.variable.name.contains(" ")) {
      return owner + "'s " + at.variable.name;
    }
    return isHolder(at.owner) ? owner : owner + "." + at.variable.name;
  }

  String valueIn(Location at, @Nullable Object value) {
    if (at.owner.getClass().getName().endsWith(".atomic.AtomicBoolean")) {
      return String.valueOf(Values.toInt(value) != 0);
    }
    if (value instanceof Long number
        && (number > Integer.MAX_VALUE || number < Integer.MIN_VALUE)) {
      return "0x" + Long.toHexString(number);
    }
    return of(value);
  }

  String of(@Nullable Object value) {
    if (value instanceof String text) {
      String start =
          text.length() > LONGEST_STRING ? text.substring(0, LONGEST_STRING) + "..." : text;
      return '"' + start + '"';
    }
    if (value == null || MethodType.methodType(value.getClass()).hasWrappers()) {
      return value instanceof Character letter
          ? String.valueOf((int) letter)
          : String.valueOf(value);
    }
    if (value instanceof Enum<?> constant) {
      return constant.name();
    }
    if (value instanceof Class<?> type) {
      return shortName(type);
    }
    Actor actor = value instanceof Thread thread ? run.threads.find(thread) : null;
    return actor != null
        ? actor.name
        : names.computeIfAbsent(value, unnamed -> numbered(shortName(unnamed.getClass())));
  }

  private String numbered(String name) {
    int count = counts.merge(name, 1, Integer::sum);
    return count == 1 ? name : name + "#" + count;
  }

  private static String shortName(Class<?> type) {
    if (type.isHidden()) {
      return "lambda";
    }
    String name = type.getTypeName();
    return name.substring(name.lastIndexOf('.') + 1)
        .replaceFirst(".*\\$(?=\\D)|^Simulated(?=\\w*(Reference|ClassValue))", "");
  }
}
