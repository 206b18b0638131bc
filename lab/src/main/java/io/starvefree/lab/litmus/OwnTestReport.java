package io.starvefree.lab.litmus;

import static io.starvefree.lab.litmus.LessonReport.printParagraph;

import io.starvefree.lab.litmus.StressResult.Count;
import io.starvefree.simulator.Report;
import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import picocli.CommandLine.ExitCode;

/**
 * What the simulator and the processor made of a user's own test, side by side.
 *
 * @param processor empty if there are fewer processors than the test has threads
 */
record OwnTestReport(
    String name, long threads, Report simulator, Optional<StressResult> processor) {
  private record Row(boolean reached, long times, Report.Grade grade, String description) {}

  /** A fault on either side counts for more than the lack of a verdict. */
  int status() {
    if (simulator.verdict() == Report.Verdict.FAIL
        || processor.flatMap(StressResult::failure).isPresent()) {
      return ExitCode.SOFTWARE;
    }
    return hasVerdict() ? ExitCode.OK : ExitCode.USAGE;
  }

  private boolean hasVerdict() {
    return simulator.verdict() == Report.Verdict.PASS || simulator.verdict() == Report.Verdict.FAIL;
  }

  void print(PrintWriter out) {
    out.println(printable(name));
    out.println();
    Map<String, Row> rows = rows();
    if (!rows.isEmpty()) {
      out.println("    simulator      processor  grade        outcome");
      rows.forEach((outcome, row) -> out.println(line(outcome, row)));
      out.println();
    }
    out.println("  In the simulator: " + simulator.headline());
    withoutOutcomes().details().forEach(line -> out.println(line.isEmpty() ? "" : "  " + line));
    out.println();
    printParagraph(out, printable(processorsVerdict(rows)));
  }

  /** Each outcome that either side gave, and each that the test lists and neither gave. */
  private Map<String, Row> rows() {
    Map<String, Row> rows = new TreeMap<>();
    for (Report.Outcome outcome : simulator.outcomes()) {
      rows.put(outcome.text(), new Row(true, 0, outcome.grade(), outcome.description()));
    }
    List<String> reached = List.copyOf(rows.keySet());
    for (Count count : processor.map(StressResult::outcomes).orElse(List.of())) {
      // One that the processor never gave is an @Outcome's pattern.
      if (count.times() > 0
          || reached.stream()
              .noneMatch(text -> text.equals(count.id()) || text.matches(count.id()))) {
        Report.Grade grade =
            switch (count.expect()) {
              case ACCEPTABLE -> Report.Grade.ACCEPTABLE;
              case ACCEPTABLE_INTERESTING -> Report.Grade.INTERESTING;
              case FORBIDDEN, UNKNOWN -> Report.Grade.FORBIDDEN;
            };
        rows.put(
            count.id(),
            new Row(reached.contains(count.id()), count.times(), grade, count.description()));
      }
    }
    return rows;
  }

  private String line(String outcome, Row row) {
    return printable(
            String.format(
                Locale.ROOT,
                "    %-9s  %13s  %-11s  [%s]  %s",
                row.reached ? "reached" : hasVerdict() ? "never" : "-",
                samples() == 0 ? "-" : String.format(Locale.ROOT, "%,d", row.times),
                row.grade.name().toLowerCase(Locale.ROOT),
                outcome,
                row.description))
        .stripTrailing();
  }

  private long samples() {
    return processor.map(StressResult::samples).orElse(0L);
  }

  private Report withoutOutcomes() {
    return new Report(
        simulator.verdict(),
        simulator.cause(),
        simulator.complete(),
        simulator.runs(),
        simulator.seed(),
        List.of(),
        simulator.skipped(),
        simulator.story(),
        simulator.gaps(),
        simulator.races());
  }

  private String processorsVerdict(Map<String, Row> rows) {
    if (processor.isEmpty()) {
      return "Not run on the processor: the test has "
          + threads
          + " threads, and this JVM has fewer processors than that.";
    }
    String start = "On this processor (" + System.getProperty("os.arch") + "): ";
    Optional<String> failure = processor.get().failure();
    if (failure.isPresent()) {
      // After the cause of an error comes jcstress's own stack.
      return start
          + "FAIL: "
          + String.join(
              " ", failure.get().lines().takeWhile(line -> !line.startsWith("\tat ")).toList());
    }
    String verdict =
        start + String.format(Locale.ROOT, "no forbidden outcome in %,d tries.", samples());
    if (simulator.verdict() == Report.Verdict.FAIL) {
      return verdict
          + " The code is broken all the same: another processor or compiler may show it.";
    }
    boolean isNews =
        hasVerdict() && rows.values().stream().anyMatch(row -> !row.reached && row.times > 0);
    return isNews ? verdict + " It gave an outcome that the simulator missed." : verdict;
  }

  /** Keeps the test's own text from breaking a line, or from steering a terminal. */
  private static String printable(String text) {
    return text.replaceAll("\\p{Cc}+", " ");
  }
}
