package io.starvefree.park.internal.waiting;

import java.util.Map;
import java.util.WeakHashMap;

/**
 * What a thread carries from one wait to its next at the same line or condition, so that a loop of
 * waits cannot renew the bound for ever. It is one number, whose meaning is up to that line or
 * condition.
 *
 * <p>A promise rests on this, so each thread has a map of its own, which no other thread or lock
 * can disturb. Only a thread that has had a setback has one. Its classes are the JDK's and its keys
 * are weak, so it keeps neither a lock nor a class loader alive.
 */
public final class Setbacks {

  private static final ThreadLocal<Map<Object, Integer>> OWN = new ThreadLocal<>();

  private Setbacks() {}

  /**
   * The current thread's count. Its first call allocates, so ask only where some thread has one.
   */
  public static int at(Object place) {
    Map<Object, Integer> own = OWN.get();
    return own == null ? 0 : own.getOrDefault(place, 0);
  }

  /** Sets the current thread's count. On a full heap it may stay as it was. */
  public static void set(Object place, int count) {
    try {
      Map<Object, Integer> own = OWN.get();
      if (own == null) {
        own = new WeakHashMap<>(2);
        OWN.set(own);
      }
      if (count == 0) {
        own.remove(place);
      } else {
        own.put(place, count);
      }
    } catch (OutOfMemoryError noRoom) {
      // The wait has had its outcome, which the caller must still be told.
    }
  }
}
