package io.starvefree.tests.support;

/** Fills the heap of a child JVM. */
public final class Ballast {
  private static Object[] chain;

  private Ballast() {}

  public static void fill() {
    for (int size = 1 << 16; size > 0; ) {
      try {
        Object[] more = new Object[size];
        more[0] = chain;
        chain = more;
      } catch (OutOfMemoryError full) {
        size /= 16;
      }
    }
  }

  public static void drop() {
    chain = null;
  }
}
