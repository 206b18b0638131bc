package io.starvefree.lab.cli;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;

/** Writes measured figures for people to read. */
public final class Numbers {
  private Numbers() {}

  /** Writes a number to three significant digits, with no trailing zeros after the point. */
  public static String threeDigits(double value) {
    return BigDecimal.valueOf(value).round(new MathContext(3)).stripTrailingZeros().toPlainString();
  }

  /** Writes a count with a suffix, as in {@code 41.2k} and {@code 16.3M}. */
  public static String count(double value) {
    if (value < 999.5) {
      return threeDigits(value);
    }
    return value < 999.5e3 ? threeDigits(value / 1e3) + "k" : threeDigits(value / 1e6) + "M";
  }

  /** Writes a ratio, as in {@code 0.97x} and {@code 312x}. */
  public static String ratio(double value) {
    return String.format(
        Locale.ROOT, value < 10 ? "%.2fx" : value < 100 ? "%.1fx" : "%.0fx", value);
  }

  /** Writes bytes per operation to two places. */
  public static String bytes(double value) {
    return String.format(Locale.ROOT, "%.2f", value);
  }
}
