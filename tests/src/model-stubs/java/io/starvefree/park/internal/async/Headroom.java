package io.starvefree.park.internal.async;

/** Stands in front of the library's class, whose recursion Lincheck would take for a livelock. */
final class Headroom {
  private Headroom() {}

  static void require() {}
}
