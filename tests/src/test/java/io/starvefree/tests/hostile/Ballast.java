package io.starvefree.tests.hostile;

/** Fills the heap of a child JVM. */
final class Ballast {
  private static Object[] chain;

  private Ballast() {}

  static void fill() {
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

  static void drop() {
    chain = null;
  }
}
