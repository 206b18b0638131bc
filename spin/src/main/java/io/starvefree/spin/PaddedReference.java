package io.starvefree.spin;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/**
 * A reference on a cache line of its own, at first null. Accessors are named for their ordering.
 */
final class PaddedReference<T> extends Padded.Cell {
  private static final VarHandle REFERENCE =
      Handles.find(MethodHandles.lookup(), "reference", Object.class);

  static {
    // Links each access mode now: see PaddedLong.
    PaddedReference<Boolean> cell = new PaddedReference<>();
    cell.setOpaque(cell.isOpaque(null) && cell.isVolatile(null));
    cell.compareAndSetVolatile(cell.getAndSetVolatile(true), null);
  }

  boolean isOpaque(@Nullable T expected) {
    return (Object) REFERENCE.getOpaque(this) == expected;
  }

  boolean isVolatile(@Nullable T expected) {
    return (Object) REFERENCE.getVolatile(this) == expected;
  }

  void setOpaque(@Nullable T value) {
    REFERENCE.setOpaque(this, value);
  }

  @SuppressWarnings("unchecked") // Only a T is ever stored.
  @Nullable T getAndSetVolatile(T value) {
    return (T) REFERENCE.getAndSet(this, value);
  }

  boolean compareAndSetVolatile(@Nullable T expected, @Nullable T value) {
    return REFERENCE.compareAndSet(this, expected, value);
  }
}
