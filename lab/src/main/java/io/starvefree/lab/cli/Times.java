package io.starvefree.lab.cli;

import static io.starvefree.lab.cli.Numbers.threeDigits;

import java.time.Duration;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads and writes times such as {@code 15ns}, {@code 500ms} and {@code 1.5s}. */
public final class Times {
  private static final Pattern TIME = Pattern.compile("(\\d+(?:\\.\\d+)?) ?(ns|us|µs|ms|s|m|h)");
  private static final Map<String, Long> UNIT_NANOS =
      Map.of(
          "ns", 1L,
          "us", 1_000L,
          "µs", 1_000L,
          "ms", 1_000_000L,
          "s", 1_000_000_000L,
          "m", 60_000_000_000L,
          "h", 3_600_000_000_000L);
  private static final char GREEK_MU = 'μ';
  private static final Duration LONGEST = Duration.ofHours(24);

  private Times() {}

  /** Reads a time of at most a day. Only zero may go without a unit. */
  public static Duration parse(String text) {
    String time = text.strip().toLowerCase(Locale.ROOT).replace(GREEK_MU, 'µ');
    if (time.equals("0")) {
      return Duration.ZERO;
    }
    Matcher matcher = TIME.matcher(time);
    if (!matcher.matches()) {
      throw new UsageException(
          "'" + text + "' is not a time; give 0, or a number with ns, us, ms, s, m or h, as in 2s");
    }
    double nanos =
        Double.parseDouble(matcher.group(1)) * UNIT_NANOS.getOrDefault(matcher.group(2), 1L);
    if (nanos > LONGEST.toNanos()) {
      throw new UsageException("'" + text + "' is longer than the limit of 24h");
    }
    return Duration.ofNanos(Math.round(nanos));
  }

  /** Refuses an option's time unless it lies between two limits, both allowed. */
  public static void requireRange(String option, Duration time, String least, String most) {
    if (time.compareTo(parse(least)) < 0 || time.compareTo(parse(most)) > 0) {
      throw new UsageException(
          option + " must be from " + least + " to " + most + ", not " + format(time));
    }
  }

  /** Writes a number of nanoseconds, unrounded, as an option takes it. */
  public static String argument(long nanos) {
    String brief = format((double) nanos);
    return parse(brief).toNanos() == nanos ? brief : nanos + "ns";
  }

  /** Writes a time to three significant digits. */
  public static String format(Duration time) {
    return format((double) time.toNanos());
  }

  /** Writes a number of nanoseconds to three significant digits. */
  public static String format(double nanos) {
    if (nanos == 0) {
      return "0";
    } else if (nanos < 999.5) {
      return threeDigits(nanos) + "ns";
    } else if (nanos < 999.5e3) {
      return threeDigits(nanos / 1e3) + "us";
    } else if (nanos < 999.5e6) {
      return threeDigits(nanos / 1e6) + "ms";
    }
    return threeDigits(nanos / 1e9) + "s";
  }
}
