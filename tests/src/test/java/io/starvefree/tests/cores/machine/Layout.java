package io.starvefree.tests.cores.machine;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.Stream;

/** Where this JVM puts fields and array elements, with compressed references. */
public final class Layout {
  private static final int ARRAY_HEADER_BYTES = 16;

  private Layout() {}

  /** The field of this name that a class declares or inherits, or null if an interface has it. */
  public static Field field(Class<?> type, String name) {
    return fields(type).filter(field -> field.getName().equals(name)).findFirst().orElse(null);
  }

  public static long offset(Field field) {
    return Internals.offset(field);
  }

  public static long offset(Object array, int index) {
    return ARRAY_HEADER_BYTES + (long) index * elementBytes(array);
  }

  private static int elementBytes(Object array) {
    if (array instanceof Object[] || array instanceof int[] || array instanceof float[]) {
      return 4;
    }
    if (array instanceof long[] || array instanceof double[]) {
      return 8;
    }
    return array instanceof byte[] || array instanceof boolean[] ? 1 : 2;
  }

  /** Names the field at an offset, as in {@code Node.next}. */
  static String nameAt(Class<?> type, boolean isStatic, long offset) {
    return fields(type)
        .filter(field -> Modifier.isStatic(field.getModifiers()) == isStatic)
        .filter(field -> offset(field) == offset)
        .map(field -> shortName(field.getDeclaringClass()) + "." + field.getName())
        .findFirst()
        .orElse(shortName(type));
  }

  static String shortName(Class<?> type) {
    String name = type.getTypeName();
    return name.substring(name.lastIndexOf('.') + 1).replace('$', '.');
  }

  private static Stream<Field> fields(Class<?> type) {
    return Stream.<Class<?>>iterate(type, Objects::nonNull, Class::getSuperclass)
        .flatMap(declarer -> Arrays.stream(declarer.getDeclaredFields()));
  }
}
