package io.starvefree.tests.cores;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads and writes times such as {@code 1.5us}. */
final class Times implements ITypeConverter<Double> {
  static final double MICROSECOND = 1e3;
  static final double MILLISECOND = 1e6;
  static final double SECOND = 1e9;
  static final double LONGEST = 10 * SECOND;

  private static final Pattern TIME = Pattern.compile("(\\d*\\.?\\d+)\\s*(ns|[uµμ]s|ms|s)");

  @Override
  public Double convert(String text) {
    String plain = text.strip().toLowerCase(Locale.ROOT);
    Matcher time = TIME.matcher(plain.equals("0") ? "0ns" : plain);
    if (!time.matches()) {
      throw new TypeConversionException("'" + text + "' is not a time such as 200ns, 1.5us or 3ms");
    }
    int zeros =
        switch (time.group(2)) {
          case "ns" -> 0;
          case "ms" -> 6;
          case "s" -> 9;
          default -> 3;
        };
    double nanos = new BigDecimal(time.group(1)).movePointRight(zeros).doubleValue();
    if (nanos > LONGEST) {
      throw new TypeConversionException("'" + text + "' is over the limit of 10s");
    }
    return nanos;
  }

  /** Writes a time to three significant digits. */
  static String format(double nanos) {
    BigDecimal time = round(nanos, 3);
    for (String unit : new String[] {"ns", "us", "ms"}) {
      if (time.doubleValue() < 1000) {
        return time.stripTrailingZeros().toPlainString() + unit;
      }
      time = time.movePointLeft(3);
    }
    return time.stripTrailingZeros().toPlainString() + "s";
  }

  static BigDecimal round(double value, int significantDigits) {
    return BigDecimal.valueOf(value).round(new MathContext(significantDigits));
  }
}
