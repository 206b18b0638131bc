package io.starvefree.lab.check;

/**
 * How a check or one of its scenarios came out, and one line that says why.
 *
 * @param overtakes the most that one waiter suffered, or 0 if none were counted
 */
record Verdict(Grade grade, String detail, long overtakes) {

  Verdict(Grade grade, String detail) {
    this(grade, detail, 0);
  }

  /** From best to worst. */
  enum Grade {
    PASS("pass"),
    UNSUPPORTED("unsupported"),
    FAIL("FAIL"),
    HANG("HANG");

    final String label;

    Grade(String label) {
      this.label = label;
    }
  }

  boolean isFailure() {
    return grade == Grade.FAIL || grade == Grade.HANG;
  }

  /** Writes this as one message from the child. */
  String encode() {
    return grade.name() + " " + overtakes + " " + detail;
  }

  static Verdict decode(String message) {
    String[] parts = message.split(" ", 3);
    return new Verdict(Grade.valueOf(parts[0]), parts[2], Long.parseLong(parts[1]));
  }
}
