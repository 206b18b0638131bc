package io.starvefree.tests.proof;

import java.util.Locale;

/** How one search ended. */
enum Verdict {
  /** Every state was visited, and none refutes the property. */
  HOLDS,
  /** A finite schedule fails an assertion, or a property of the form "always". */
  BREAKS,
  /** A fair schedule goes on for ever without the awaited event. It may be a deadlock. */
  STARVES,
  OUT_OF_DEPTH,
  OUT_OF_MEMORY,
  /** Anything else, such as a model that does not compile. */
  ERROR;

  /** Reads the output of Spin's verifier, which exits with 0 for nearly every one of these. */
  static Verdict of(int exitCode, String output) {
    if (output.contains("max search depth too small") || output.contains("depth limit reached")) {
      return OUT_OF_DEPTH;
    }
    if (output.contains("-DMEMLIM bound") || output.contains("out of memory")) {
      return OUT_OF_MEMORY;
    }
    if (exitCode != 0 || output.contains("invalid array index")) {
      return ERROR;
    }
    if (output.contains("pan:1: acceptance cycle")) {
      return STARVES;
    }
    if (output.contains("pan:1: assertion violated")) {
      return BREAKS;
    }
    boolean complete = output.contains("Full statespace") && !output.contains("not completed");
    return complete && output.contains("errors: 0\n") ? HOLDS : ERROR;
  }

  boolean hasTrail() {
    return this == BREAKS || this == STARVES;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
