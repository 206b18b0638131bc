package io.starvefree.simulator.internal.memory;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** An operation in a mode. */
public record Access(Operation operation, Mode mode) {
  public static final Access PLAIN_READ = new Access(Operation.GET, Mode.PLAIN);
  public static final Access PLAIN_WRITE = new Access(Operation.SET, Mode.PLAIN);
  public static final Access VOLATILE_READ = new Access(Operation.GET, Mode.VOLATILE);
  public static final Access VOLATILE_WRITE = new Access(Operation.SET, Mode.VOLATILE);

  private static final Map<String, Access> BY_NAME = byName();

  /** The access that a method of {@code VarHandle} makes, or null if it makes none. */
  public static @Nullable Access named(String method) {
    return BY_NAME.get(method);
  }

  private static Map<String, Access> byName() {
    Map<String, Access> all = new HashMap<>();
    for (Operation operation : Operation.values()) {
      all.put(
          operation.method,
          new Access(operation, operation.isUpdate() ? Mode.VOLATILE : Mode.PLAIN));
      for (Mode mode : Mode.values()) {
        String suffix = mode.name().charAt(0) + mode.toString().substring(1);
        all.put(operation.method + suffix, new Access(operation, mode));
      }
    }
    return Map.copyOf(all);
  }

  /** Whether it is an ordinary read or write. */
  public boolean isPlain() {
    return mode == Mode.PLAIN && !operation.isUpdate();
  }

  @Override
  public String toString() {
    String verb = operation == Operation.GET ? "read" : "write";
    return mode + " " + (operation.isUpdate() ? operation.method : verb);
  }
}
