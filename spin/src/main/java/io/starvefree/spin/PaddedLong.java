package io.starvefree.spin;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;

/**
 * A number on a cache line of its own. Each accessor is named for its ordering.
 *
 * <p>Whatever decides a try or a query is read and written as volatile. Release and acquire would
 * do for exclusion, but would let a caller's next read pass its unlock: see the package's Javadoc.
 */
final class PaddedLong extends Padded.Cell {
  private static final VarHandle NUMBER =
      Handles.find(MethodHandles.lookup(), "number", long.class);

  static {
    // The first use of each access mode links it, which allocates. On a full heap that would throw
    // halfway through joining a line or leaving a lock, so each is used once here.
    PaddedLong cell = new PaddedLong(0);
    cell.setOpaque(cell.getOpaque());
    cell.setVolatile(cell.getVolatile());
    cell.compareAndSetVolatile(cell.getAndAddVolatile(0), 0);
  }

  PaddedLong(long initial) {
    number = initial;
  }

  long getOpaque() {
    return (long) NUMBER.getOpaque(this);
  }

  void setOpaque(long value) {
    NUMBER.setOpaque(this, value);
  }

  long getVolatile() {
    return (long) NUMBER.getVolatile(this);
  }

  void setVolatile(long value) {
    NUMBER.setVolatile(this, value);
  }

  /** One step. The JVM makes the weaker adds from loops, in which a thread can lose for ever. */
  long getAndAddVolatile(long delta) {
    return (long) NUMBER.getAndAdd(this, delta);
  }

  boolean compareAndSetVolatile(long expected, long value) {
    return NUMBER.compareAndSet(this, expected, value);
  }
}
