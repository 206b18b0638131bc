package io.starvefree.simulator.internal.memory;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Conversions between boxed primitives. Rewritten code calls these too. */
public final class Values {
  private Values() {}

  /** Boxes a value as the given primitive type, or casts it to the given class. */
  public static @Nullable Object convert(@Nullable Object value, Class<?> type) {
    if (!type.isPrimitive()) {
      return type.cast(value);
    }
    return switch (type.getName()) {
      case "int" -> Integer.valueOf(toInt(value));
      case "long" -> Long.valueOf(toLong(value));
      case "boolean" -> Boolean.valueOf(toInt(value) != 0);
      case "byte" -> Byte.valueOf((byte) toInt(value));
      case "short" -> Short.valueOf((short) toInt(value));
      case "char" -> Character.valueOf((char) toInt(value));
      case "float" -> Float.valueOf(toFloat(value));
      default -> Double.valueOf(toDouble(value));
    };
  }

  public static long toLong(@Nullable Object value) {
    if (value instanceof Boolean truth) {
      return truth ? 1 : 0;
    }
    return value instanceof Character letter
        ? letter
        : ((Number) Objects.requireNonNull(value)).longValue();
  }

  public static int toInt(@Nullable Object value) {
    return (int) toLong(value);
  }

  public static double toDouble(@Nullable Object value) {
    return value instanceof Number number ? number.doubleValue() : (double) toLong(value);
  }

  public static float toFloat(@Nullable Object value) {
    return (float) toDouble(value);
  }
}
