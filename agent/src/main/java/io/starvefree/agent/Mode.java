package io.starvefree.agent;

import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;

/** What the program's locks run on: the values of {@code locks=}. */
public enum Mode {
  /** The JDK's classes, as the program made them. */
  JDK,
  /** The JDK's classes, all fair. */
  JDK_FAIR,
  /** Ours, under the default policy. */
  STARVEFREE,
  /** Ours, under {@code Fairness.throughput()}. */
  THROUGHPUT,
  /** Ours, in arrival order. */
  FIFO;

  /** Gives the name that users type. */
  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** Tells whether our locks stand in for the JDK's. */
  public boolean swaps() {
    return this != JDK && this != JDK_FAIR;
  }

  /**
   * Reads a name in any letter case. The names that {@code compare} has for these work too.
   *
   * @throws IllegalArgumentException if it is none of them
   */
  public static Mode parse(String text) {
    String name = text.strip().toLowerCase(Locale.ROOT);
    for (Mode mode : values()) {
      if (name.equals(mode.label())
          || (mode.swaps() && name.equals("starvefree-" + mode.label()))) {
        return mode;
      }
    }
    throw new IllegalArgumentException(
        "unknown locks '"
            + text
            + "'; valid: "
            + Arrays.stream(values()).map(Mode::label).collect(Collectors.joining(", ")));
  }
}
