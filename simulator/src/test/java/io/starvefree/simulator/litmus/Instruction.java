package io.starvefree.simulator.litmus;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.Serializable;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * One line of a litmus test, written as in {@code Wx1.r}: what it does, to which variable, with
 * which values, and in which mode.
 *
 * @param kind R reads, W writes, X swaps, C compares and exchanges, and F is a fence
 * @param mode p is plain, o opaque, a acquire, r release and v volatile or full. A fence may also
 *     be l, for load-load, or s, for store-store
 */
record Instruction(char kind, int variable, int expected, int value, char mode)
    implements Serializable {
  static final int VARIABLES = 3;

  private static final Pattern FORM =
      Pattern.compile("([RWXCF])([xyz])?(?:(\\d+)>)?(\\d+)?\\.(\\w)");

  /** Reads a test, whose threads are separated by bars. */
  static Instruction[][] parse(String test) {
    return Arrays.stream(test.split("\\|"))
        .map(
            thread ->
                Arrays.stream(thread.strip().split(" +"))
                    .map(Instruction::of)
                    .toArray(Instruction[]::new))
        .toArray(Instruction[][]::new);
  }

  private static Instruction of(String text) {
    Matcher parts = FORM.matcher(text);
    assertTrue(parts.matches(), text);
    return new Instruction(
        parts.group(1).charAt(0),
        parts.group(2) == null ? -1 : parts.group(2).charAt(0) - 'x',
        parts.group(3) == null ? 0 : Integer.parseInt(parts.group(3)),
        parts.group(4) == null ? 0 : Integer.parseInt(parts.group(4)),
        parts.group(5).charAt(0));
  }

  boolean reads() {
    return kind != 'W' && kind != 'F';
  }
}
