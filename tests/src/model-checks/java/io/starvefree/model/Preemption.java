package io.starvefree.model;

/** Lincheck switches threads only at accesses to shared memory; this is one that means nothing. */
final class Preemption {
  private static volatile boolean shared;

  private Preemption() {}

  static boolean allow() {
    return shared;
  }
}
