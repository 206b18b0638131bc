package io.starvefree.spin;

/** Turns counters into monitoring answers. */
final class Counts {
  private Counts() {}

  /** Fits a difference of counters, which may have been read at different moments, to a count. */
  static int clamp(long difference) {
    return (int) Math.max(0, Math.min(difference, Integer.MAX_VALUE));
  }
}
