package io.starvefree.simulator.internal.hooks;

import io.starvefree.simulator.internal.run.Actor;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The final fields that the JVM's own generated code reads: a lambda's captured values, and a
 * record's components in its {@code equals}, {@code hashCode} and {@code toString}.
 */
public final class Finals {
  private static final ClassValue<List<Field>> FIELDS =
      new ClassValue<>() {
        @Override
        protected List<Field> computeValue(Class<?> type) {
          return Arrays.stream(type.getDeclaredFields())
              .filter(field -> !Modifier.isStatic(field.getModifiers()) && field.trySetAccessible())
              .toList();
        }
      };

  private Finals() {}

  /** If a thread has found a lambda, it has as good as read what the lambda captured. */
  static void followCaptures(Actor self, @Nullable Object found) {
    if (found != null && found.getClass().isHidden()) {
      for (Field field : FIELDS.get(found.getClass())) {
        if (!field.getType().isPrimitive()) {
          follow(self, found, valueOf(field, found));
        }
      }
    }
  }

  public static void followComponents(@Nullable Object record) {
    Actor self = Actor.inModel();
    if (self != null && record instanceof Record) {
      for (Field field : FIELDS.get(record.getClass())) {
        Object component = valueOf(field, record);
        follow(self, record, component);
        RealCall.touch(component);
      }
    }
  }

  /** As a record's own, but with identity hash codes that a replay will give again. */
  public static int hashComponents(Object record) {
    followComponents(record);
    int hash = 0;
    for (Field field : FIELDS.get(record.getClass())) {
      Object component = valueOf(field, record);
      hash = 31 * hash + (component == null ? 0 : ObjectCalls.hashCode(component));
    }
    return hash;
  }

  private static void follow(Actor self, Object owner, @Nullable Object value) {
    self.run.heap.followFinal(self, owner, value);
    followCaptures(self, value);
  }

  private static @Nullable Object valueOf(Field field, Object owner) {
    try {
      return field.get(owner);
    } catch (IllegalAccessException e) {
      throw new LinkageError("cannot read " + field, e);
    }
  }
}
