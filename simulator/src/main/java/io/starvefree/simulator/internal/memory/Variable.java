package io.starvefree.simulator.internal.memory;

import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A field, or the elements of one type of array, and how to reach its real storage. */
public abstract class Variable {
  public final String name;
  public final Class<?> type;

  Variable(String name, Class<?> type) {
    this.name = name;
    this.type = type;
  }

  /** A field. If it is guarded, a race on it is a fault. */
  public static Variable of(Field field, boolean guarded) {
    field.setAccessible(true);
    return new OfField(field, guarded);
  }

  public static Variable elementsOf(Class<?> arrayType) {
    return new OfArray(arrayType.getComponentType());
  }

  /** A flag that starts as false, and exists only in the model. */
  public static Variable flag(String name) {
    return new Variable(name, boolean.class) {
      @Override
      public Object load(Object owner, int index) {
        return false;
      }

      @Override
      public void store(Object owner, int index, @Nullable Object value) {}
    };
  }

  public abstract @Nullable Object load(Object owner, int index);

  public abstract void store(Object owner, int index, @Nullable Object value);

  /** The class that owns a static field. Null for any other variable. */
  public @Nullable Class<?> staticOwner() {
    return null;
  }

  /** The class that declares a field. Null for any other variable. */
  public @Nullable Class<?> declarer() {
    return null;
  }

  /** Whether it is a field of a class for which {@link #isTrusted(String)} holds. */
  public boolean isTrusted() {
    return false;
  }

  /**
   * Whether a class is one of the JDK's concurrent ones, which race on purpose and rely on what its
   * compilers do. An atomic variable is not, since it only makes the access that it is asked for.
   */
  public static boolean isTrusted(String className) {
    return className.contains(".java.util.concurrent.") && !className.contains(".atomic.Atomic");
  }

  public boolean isVolatile() {
    return false;
  }

  public boolean isGuarded() {
    return false;
  }

  /** Compares as a compare-and-set does. */
  @SuppressWarnings("ReferenceEquality")
  public final boolean same(@Nullable Object one, @Nullable Object other) {
    return type.isPrimitive() ? Objects.equals(one, other) : one == other;
  }

  private static final class OfField extends Variable {
    private final Field field;
    private final boolean guarded;
    private final boolean trusted;

    OfField(Field field, boolean guarded) {
      super(field.getName(), field.getType());
      this.field = field;
      this.guarded = guarded;
      trusted = isTrusted(field.getDeclaringClass().getName());
    }

    @Override
    public @Nullable Object load(Object owner, int index) {
      try {
        return field.get(owner);
      } catch (IllegalAccessException e) {
        throw new LinkageError("cannot read " + field, e);
      }
    }

    @Override
    public void store(Object owner, int index, @Nullable Object value) {
      try {
        field.set(owner, value);
      } catch (IllegalAccessException e) {
        throw new LinkageError("cannot write " + field, e);
      }
    }

    @Override
    public @Nullable Class<?> staticOwner() {
      return Modifier.isStatic(field.getModifiers()) ? field.getDeclaringClass() : null;
    }

    @Override
    public Class<?> declarer() {
      return field.getDeclaringClass();
    }

    @Override
    public boolean isTrusted() {
      return trusted;
    }

    @Override
    public boolean isVolatile() {
      return Modifier.isVolatile(field.getModifiers());
    }

    @Override
    public boolean isGuarded() {
      return guarded;
    }
  }

  private static final class OfArray extends Variable {
    OfArray(Class<?> element) {
      super("", element);
    }

    @Override
    public @Nullable Object load(Object owner, int index) {
      return owner instanceof Object[] references ? references[index] : Array.get(owner, index);
    }

    @Override
    public void store(Object owner, int index, @Nullable Object value) {
      Array.set(owner, index, value);
    }
  }
}
