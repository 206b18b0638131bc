package io.starvefree.tests.cores;

/** The command was given options that it cannot run. */
final class Usage extends RuntimeException {
  private static final long serialVersionUID = 1;

  Usage(String message) {
    super(message);
  }

  static void require(boolean condition, String message) {
    if (!condition) {
      throw new Usage(message);
    }
  }

  static void requireWithin(String option, double value, int least, int most) {
    require(value >= least && value <= most, option + " must be from " + least + " to " + most);
  }
}
