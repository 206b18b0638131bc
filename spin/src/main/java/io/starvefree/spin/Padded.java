package io.starvefree.spin;

import org.jspecify.annotations.Nullable;

/**
 * A hot word with 128 bytes of nothing on each side. A subclass uses one of the two fields.
 *
 * <p>That is two cache lines on x86, whose prefetcher fetches lines in pairs, and one on the ARM
 * processors with the longest lines. The JVM reorders the fields of a class but lays out a
 * superclass first, hence three classes. Each {@code int} plugs a gap that it would otherwise fill
 * with a field of a subclass. ({@code @Contended} would need a JVM flag.)
 */
final class Padded {
  private Padded() {}

  abstract static class Front {
    int frontGap;
    long f00, f01, f02, f03, f04, f05, f06, f07, f08, f09, f10, f11, f12, f13, f14, f15;
  }

  abstract static class Word extends Front {
    long number;
    @Nullable Object reference;
  }

  abstract static class Cell extends Word {
    int backGap;
    long b00, b01, b02, b03, b04, b05, b06, b07, b08, b09, b10, b11, b12, b13, b14, b15;
  }
}
