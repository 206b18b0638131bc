package io.starvefree.spin;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;

/** A number on a cache line of its own. Each accessor is named for its ordering. */
final class PaddedLong extends Padded.Cell {
  private static final VarHandle NUMBER =
      Handles.find(MethodHandles.lookup(), "number", long.class);

  static {
    // The first use of each access mode links it, which allocates. On a full heap that would throw
    // halfway through joining a line or leaving a lock, so each is used once here.
    PaddedLong cell = new PaddedLong(0);
    cell.setOpaque(cell.getOpaque());
    cell.setRelease(cell.getAcquire());
    cell.compareAndSetAcquire(cell.getAndAddAcquire(0), cell.getAndAddRelease(0));
  }

  PaddedLong(long initial) {
    number = initial;
  }

  long getOpaque() {
    return (long) NUMBER.getOpaque(this);
  }

  long getAcquire() {
    return (long) NUMBER.getAcquire(this);
  }

  void setOpaque(long value) {
    NUMBER.setOpaque(this, value);
  }

  void setRelease(long value) {
    NUMBER.setRelease(this, value);
  }

  /** Also serves where atomicity alone would do: Java has no weaker add. */
  long getAndAddAcquire(long delta) {
    return (long) NUMBER.getAndAddAcquire(this, delta);
  }

  long getAndAddRelease(long delta) {
    return (long) NUMBER.getAndAddRelease(this, delta);
  }

  /** Never fails spuriously. */
  boolean compareAndSetAcquire(long expected, long value) {
    return (long) NUMBER.compareAndExchangeAcquire(this, expected, value) == expected;
  }
}
