package io.starvefree.model;

import java.util.SplittableRandom;

/**
 * Choices other than which thread runs. A random schedule seeds them, so its replay repeats them.
 * Lincheck is told to ignore this class.
 */
public final class Dice {
  /** Null outside a random schedule. */
  private static SplittableRandom random;

  private Dice() {}

  static void use(SplittableRandom source) {
    random = source;
  }

  /** Always false in the systematic search, which needs all else to stay the same. */
  public static boolean oneIn(int odds) {
    return random != null && random.nextInt(odds) == 0;
  }
}
