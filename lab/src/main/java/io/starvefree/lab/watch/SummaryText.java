package io.starvefree.lab.watch;

import io.starvefree.agent.report.Report;
import io.starvefree.lab.cli.Numbers;
import io.starvefree.lab.cli.TextTable;
import io.starvefree.lab.cli.Times;
import java.io.PrintWriter;
import java.util.List;

/** Prints a summary. */
record SummaryText(Summary summary, PrintWriter out) {
  private static final int MOST_PLACES = 10;
  private static final int MOST_FRAMES = 6;

  void print() {
    out.println();
    printTimings();
    List<Summary.Place> places = summary.places();
    if (places.isEmpty()) {
      out.println("The program made no lock that the agent covers.");
      out.println();
    }
    for (int index = 0; index < Math.min(places.size(), MOST_PLACES); index++) {
      print(index + 1, places.get(index));
    }
    if (places.size() > MOST_PLACES) {
      line("--html and --output have all " + places.size() + " places.");
    }
    summary.warnings().forEach(this::line);
    line("Not covered:");
    summary.notCovered().forEach(gap -> line("  - " + gap));
    line(summary.differences());
    out.flush();
  }

  private void printTimings() {
    TextTable table = new TextTable("locks", ">rounds", ">run time");
    for (Summary.Timing timing : summary.timings()) {
      String rounds = String.valueOf(timing.nanos().rounds().size());
      table.add(timing.locks(), rounds, timing.nanos().describe(Times::format));
    }
    table.print(out);
    summary.findings().forEach(this::line);
    out.println();
  }

  private void print(int rank, Summary.Place place) {
    Report.Row row = place.worst();
    line(rank + ". " + row.place());
    String kind = (row.fair() ? "fair " : "") + row.kind();
    String queue = row.queue() == null ? "" : " in " + row.queue();
    line(kind + queue + ", " + row.locksMade() + " made: " + row.verdict() + ". " + row.advice());
    TextTable table =
        new TextTable(
            "locks",
            ">acquisitions",
            ">waited",
            ">wait p50",
            ">wait p99",
            ">longest wait",
            ">hold p50",
            ">most overtakes");
    for (Summary.Figures figures : place.figures()) {
      table.add(
          figures.locks(),
          Numbers.count(figures.acquisitions().median()),
          Numbers.count(figures.waits().median()),
          figures.median().describe(Times::format),
          figures.p99().describe(Times::format),
          figures.longest().describe(Times::format),
          figures.hold() == null ? "-" : Times.format(figures.hold().median()),
          figures.overtakes().describe(Numbers::count));
    }
    table.print(out);
    Report.Waiter waiter = row.waits().mostOvertaken();
    if (waiter != null && (waiter.stillWaiting() || row.waits().longestStarvedNanos() > 0)) {
      print(waiter);
    }
    out.println();
  }

  private void print(Report.Waiter waiter) {
    line(
        "The thread \"%s\" %s %s%s, and was overtaken %s times:"
            .formatted(
                waiter.thread(),
                waiter.stillWaiting() ? "was still waiting after" : "waited",
                Times.format((double) waiter.waitNanos()),
                waiter.side() == null ? "" : " to " + waiter.side(),
                Numbers.count((double) waiter.overtakes())));
    waiter.stack().stream().limit(MOST_FRAMES).forEach(frame -> line("    at " + frame));
  }

  /** A name from the program must not be able to steer the terminal. */
  private void line(String text) {
    out.println(text.replaceAll("\\p{Cc}", "?"));
  }
}
