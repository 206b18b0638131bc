package io.starvefree.lab.litmus;

import io.starvefree.lab.litmus.StressResult.Count;
import io.starvefree.simulator.Report;
import io.starvefree.simulator.Step;
import java.io.PrintWriter;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import org.openjdk.jcstress.annotations.Expect;
import org.openjdk.jcstress.annotations.Outcome;

/** One lesson's code, what the simulator and the processor made of it, and what that means. */
record LessonReport(Lesson lesson, Trial broken, Trial right) {
  private static final int WIDTH = 88;

  /**
   * What became of one variant.
   *
   * @param processor empty on a machine with one processor
   */
  record Trial(Report simulator, Optional<StressResult> processor) {
    Optional<String> failure() {
      return simulator.verdict() == Report.Verdict.PASS
          ? processor.flatMap(StressResult::failure)
          : Optional.of("in the simulator, " + simulator.cause());
    }

    boolean simulatorReached(String outcome) {
      return simulator.outcomes().stream().anyMatch(reached -> reached.text().equals(outcome));
    }

    /** How often the processor gave the outcomes that match. */
    long times(Predicate<Count> which) {
      return processor.stream()
          .flatMap(result -> result.outcomes().stream())
          .filter(which)
          .mapToLong(Count::times)
          .sum();
    }
  }

  /** Tells whether both variants ran, and saw only what the memory model allows. */
  boolean passed() {
    return broken.failure().isEmpty() && right.failure().isEmpty();
  }

  void print(PrintWriter out) {
    out.println(lesson.id() + ": " + lesson.title);
    out.println();
    printParagraph(out, lesson.explanation);
    printVariant(out, "Broken", lesson.broken, broken);
    printVariant(out, "Right", lesson.right, right);
    if (!passed()) {
      printParagraph(out, "FAILED: " + broken.failure().or(right::failure).orElseThrow());
      return;
    }
    printSimulatorsVerdict(out);
    printParagraph(out, processorsVerdict());
  }

  private static void printVariant(
      PrintWriter out, String heading, Lesson.Variant variant, Trial trial) {
    out.println("  " + heading + " (" + variant.label() + ")");
    out.println();
    variant.code().lines().forEach(line -> out.println("    " + line));
    out.println();
    out.println("    simulator      processor");
    for (Outcome outcome : variant.test().getAnnotationsByType(Outcome.class)) {
      String id = outcome.id()[0];
      out.printf(
          "    %-9s  %13s  %-3s  %s%n",
          trial.simulatorReached(id) ? "reached" : "never",
          trial.processor.isEmpty()
              ? "-"
              : String.format(Locale.ROOT, "%,d", trial.times(count -> count.id().equals(id))),
          outcome.expect() == Expect.ACCEPTABLE ? "ok" : "BAD",
          outcome.desc());
    }
    out.println();
  }

  private void printSimulatorsVerdict(PrintWriter out) {
    printParagraph(
        out,
        "Shown in the simulator: the right variant never went wrong in a "
            + (right.simulator.complete() ? "complete" : "sampled")
            + " search, and the broken one fails like this:");
    for (Step step : broken.simulator.story()) {
      out.printf(Locale.ROOT, "  %3d  %-8s  %s%n", step.number(), step.thread(), step.told());
    }
    out.println();
    right
        .simulator
        .gaps()
        .forEach(gap -> printParagraph(out, "Not covered in the right variant: " + gap));
  }

  private String processorsVerdict() {
    if (broken.processor.isEmpty()) {
      return "Not run on the processor: it takes two to race two threads, and this JVM has one.";
    }
    long wrong = broken.times(outcome -> outcome.expect() != Expect.ACCEPTABLE);
    if (wrong == 0) {
      return String.format(
          Locale.ROOT,
          "Not shown on this processor (%s): the memory model allows the bad outcome, but it never"
              + " came in %,d tries. The code is broken all the same. %s",
          System.getProperty("os.arch"),
          broken.times(any -> true),
          lesson.whyUnseen);
    }
    return String.format(
        Locale.ROOT,
        "Shown on this processor: the broken variant went wrong in %,d of %,d tries, and the right one in none of %,d.",
        wrong,
        broken.times(any -> true),
        right.times(any -> true));
  }

  static void printParagraph(PrintWriter out, String text) {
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
