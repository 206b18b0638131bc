package io.starvefree.agent;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The agent's options, as in {@code locks=starvefree,only=com.example+org.acme,out=locks.json}.
 *
 * @param locks the value of {@code locks=}, or null if it was not given
 * @param only the packages and places named, or none for all
 * @param skipNanos how much of the run's start is left out
 */
public record Options(@Nullable Mode locks, List<String> only, String out, long skipNanos) {
  private static final String DEFAULT_OUT = "starvefree-locks.json";
  private static final Pattern TIME = Pattern.compile("(\\d+(?:\\.\\d+)?) ?([a-z]+)");
  private static final Map<String, Long> UNIT_NANOS =
      Map.of(
          "ns", 1L,
          "us", 1_000L,
          "ms", 1_000_000L,
          "s", 1_000_000_000L,
          "m", 60_000_000_000L,
          "h", 3_600_000_000_000L);

  /** Gives what the chosen places run on. */
  public Mode mode() {
    return locks == null ? Mode.JDK : locks;
  }

  /**
   * Reads the text after the jar's name.
   *
   * @throws IllegalArgumentException with a line for the user
   */
  public static Options parse(String text) {
    Map<String, String> values = new HashMap<>();
    List<String> only = new ArrayList<>();
    for (String option : text.isBlank() ? new String[0] : text.split(",", -1)) {
      String[] parts = option.split("=", 2);
      String name = parts[0].strip();
      if (!List.of("out", "locks", "only", "skip").contains(name)) {
        throw new IllegalArgumentException(
            "unknown option '"
                + option
                + "'; give out=FILE, locks=NAME, only=PLACE+PLACE or skip=TIME, with commas"
                + " between them");
      }
      if (parts.length == 1 || parts[1].isBlank()) {
        throw new IllegalArgumentException(name + "= needs a value");
      }
      if (name.equals("only")) {
        for (String place : parts[1].split("[+;]", -1)) {
          only.add(place(place));
        }
      } else if (values.put(name, parts[1]) != null) {
        throw new IllegalArgumentException(name + "= is given twice");
      }
    }
    String locks = values.get("locks");
    return new Options(
        locks == null ? null : Mode.parse(locks),
        List.copyOf(only),
        values.getOrDefault("out", DEFAULT_OUT),
        nanos(values.getOrDefault("skip", "0")));
  }

  private static long nanos(String text) {
    String time = text.strip().toLowerCase(Locale.ROOT);
    Matcher parts = TIME.matcher(time.equals("0") ? "0s" : time);
    Long unit = parts.matches() ? UNIT_NANOS.get(parts.group(2)) : null;
    if (unit == null) {
      throw new IllegalArgumentException(
          "'" + text + "' is not a time; give a number with ms, s, m or h, as in skip=20s");
    }
    double nanos = Double.parseDouble(parts.group(1)) * unit;
    if (nanos > TimeUnit.DAYS.toNanos(1)) {
      throw new IllegalArgumentException("skip=" + text + " is longer than the limit of 24h");
    }
    return Math.round(nanos);
  }

  /**
   * Checks one value of {@code only=}. A package may end in {@code .*}.
   *
   * @throws IllegalArgumentException if it could match no place
   */
  public static String place(String text) {
    String place = text.strip().replaceFirst("\\.\\*?$", "");
    if (!place.matches("[^\\s*/,:;+()]+(:\\d+|\\([^,;+()]+\\))?")) {
      throw new IllegalArgumentException(
          "'"
              + text
              + "' is not a package, class or place; give one like com.example,"
              + " com.example.Cache or Cache.java:12");
    }
    return place;
  }
}
