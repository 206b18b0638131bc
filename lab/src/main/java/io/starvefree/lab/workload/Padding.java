package io.starvefree.lab.workload;

/**
 * Keeps a subclass's fields 128 bytes from the object before it: two cache lines, because
 * processors fetch them in pairs. The int fills the gap after the header, where the JVM would
 * otherwise put a subclass's field.
 */
abstract class Padding {
  int gap;
  long p00, p01, p02, p03, p04, p05, p06, p07, p08, p09, p10, p11, p12, p13, p14, p15;
}
