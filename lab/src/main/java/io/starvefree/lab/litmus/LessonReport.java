package io.starvefree.lab.litmus;

import io.starvefree.lab.litmus.StressResult.Count;
import java.io.PrintWriter;
import java.util.Comparator;
import java.util.Locale;
import org.openjdk.jcstress.annotations.Expect;

/** One lesson's counts, and what they mean. */
record LessonReport(Lesson lesson, StressResult broken, StressResult right) {
  private static final int WIDTH = 88;

  /** Tells whether both variants ran, and saw only what the memory model allows. */
  boolean passed() {
    return broken.failure().isEmpty() && right.failure().isEmpty();
  }

  void print(PrintWriter out) {
    out.println(lesson.id() + ": " + lesson.title);
    out.println();
    printParagraph(out, lesson.explanation);
    printCounts(out, "Broken (" + lesson.broken.label() + ")", broken);
    printCounts(out, "Right (" + lesson.right.label() + ")", right);
    printParagraph(out, verdict());
  }

  private String verdict() {
    if (!passed()) {
      return "FAILED: " + broken.failure().or(right::failure).orElseThrow();
    }
    long wrong =
        broken.outcomes().stream().filter(LessonReport::isBad).mapToLong(Count::times).sum();
    if (wrong == 0) {
      return String.format(
          Locale.ROOT,
          "Not shown on this processor (%s): the memory model allows the bad outcome, but it never"
              + " came in %,d tries. The code is broken all the same. %s",
          System.getProperty("os.arch"),
          broken.samples(),
          lesson.whyUnseen);
    }
    return String.format(
        Locale.ROOT,
        "Shown: the broken variant went wrong in %,d of %,d tries, and the right one in none of %,d.",
        wrong,
        broken.samples(),
        right.samples());
  }

  private static boolean isBad(Count outcome) {
    return outcome.expect() != Expect.ACCEPTABLE;
  }

  private static void printCounts(PrintWriter out, String heading, StressResult result) {
    out.println("  " + heading);
    result.outcomes().stream()
        .sorted(Comparator.comparing(LessonReport::isBad))
        .forEach(
            outcome ->
                out.printf(
                    Locale.ROOT,
                    "  %,13d  %-3s  %s%n",
                    outcome.times(),
                    isBad(outcome) ? "BAD" : "ok",
                    outcome.description()));
    out.println();
  }

  private static void printParagraph(PrintWriter out, String text) {
    StringBuilder line = new StringBuilder(" ");
    for (String word : text.split("\\s+", -1)) {
      if (line.length() + word.length() >= WIDTH) {
        out.println(line);
        line.setLength(1);
      }
      line.append(' ').append(word);
    }
    out.println(line);
    out.println();
  }
}
