package io.starvefree.lab.watch;

import io.starvefree.agent.report.Report;
import io.starvefree.lab.cli.Numbers;
import io.starvefree.lab.cli.TextTable;
import io.starvefree.lab.cli.Times;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Prints a summary. */
record SummaryText(Summary summary, PrintWriter out) {
  private static final int MOST_PLACES = 10;
  private static final int MOST_IDLE = 3;

  /** Enough to get from inside a pool's library to the code that asked it. */
  private static final int FRAMES_OF_THE_CAUSE = 12;

  private static final int OTHER_FRAMES = 4;
  private static final List<String> LOSS_COLUMNS = List.of("locks", ">time lost", "cause");
  private static final List<String> COUNT_COLUMNS =
      List.of(
          ">acquisitions",
          ">waited",
          ">wait p50",
          ">wait p99",
          ">longest wait",
          ">hold p50",
          ">most overtakes");

  void print() {
    out.println();
    printTimings();
    printPlaces();
    printList(
        "Waits for work or for a pool. If a line takes from a pool, that pool is too small:",
        summary.unclear(),
        MOST_PLACES);
    printList("Idle threads, which waited for work or for a signal:", summary.idle(), MOST_IDLE);
    line("Not covered:");
    summary.notCovered().forEach(gap -> line("  - " + gap));
    line(summary.differences());
    out.flush();
  }

  private void printTimings() {
    TextTable table = new TextTable("locks", ">rounds", ">run time", ">agent's start", ">JVMs");
    for (Summary.Timing timing : summary.timings()) {
      table.add(
          timing.locks(),
          String.valueOf(timing.nanos().rounds().size()),
          timing.nanos().describe(Times::format),
          Times.format(timing.start().median()),
          timing.jvms().describe(Numbers::count));
    }
    table.print(out);
    summary.findings().forEach(this::line);
    summary.warnings().forEach(this::line);
    out.println();
  }

  private void printPlaces() {
    List<Place> places = summary.places();
    if (places.isEmpty() && !summary.unclear().isEmpty()) {
      return;
    }
    line(
        places.isEmpty()
            ? "No thread was seen to lose time in a wait."
            : "Where threads lost time, added up over all threads:");
    int leftOut = 0;
    boolean afterAMinor = false;
    for (int index = 0; index < places.size(); index++) {
      Place place = places.get(index);
      if (index >= MOST_PLACES && !place.fault()) {
        leftOut++;
        continue;
      }
      if (!afterAMinor || !place.isMinor()) {
        out.println();
      }
      print(index + 1, place);
      afterAMinor = place.isMinor();
    }
    if (leftOut > 0) {
      line("--html and --output have " + leftOut + " more.");
    }
    out.println();
  }

  private void print(int rank, Place place) {
    Report.Loss loss = place.worst();
    String heading = "%s. %s lost%s at %s".formatted(rank, lost(place), on(place), loss.place());
    if (place.isMinor()) {
      line(heading + ": " + loss.cause());
      return;
    }
    line(heading);
    String queue = loss.queue() == null ? "" : " in " + loss.queue();
    line((loss.fair() ? "fair " : "") + loss.kind() + queue + ": " + loss.cause() + ".");
    line(loss.advice());
    boolean comparing = place.figures().size() > 1;
    if (comparing || !loss.sampled()) {
      printFigures(place, comparing);
    }
    int frames = FRAMES_OF_THE_CAUSE;
    for (Evidence evidence : place.evidence()) {
      line(evidence.sentence());
      evidence.stack().stream().limit(frames).forEach(frame -> line("    at " + frame));
      frames = OTHER_FRAMES;
    }
  }

  private static String lost(Place place) {
    return (place.worst().sampled() ? "about " : "") + place.lost().describe(Times::format);
  }

  private String on(Place place) {
    return summary.timings().size() > 1 ? " on " + place.locks() : "";
  }

  private void printFigures(Place place, boolean comparing) {
    List<String> headings = new ArrayList<>(comparing ? LOSS_COLUMNS : List.of());
    headings.addAll(place.worst().sampled() ? List.of() : COUNT_COLUMNS);
    TextTable table = new TextTable(headings.toArray(String[]::new));
    for (Place.Figures figures : place.figures()) {
      List<String> cells = new ArrayList<>();
      if (comparing) {
        cells.add(figures.locks());
        cells.add(figures.lost().describe(Times::format));
        cells.add(Objects.requireNonNullElse(figures.cause(), "-"));
      }
      Place.Counts counts = figures.counts();
      if (counts != null) {
        cells.add(Numbers.count(counts.acquisitions().median()));
        cells.add(Numbers.count(counts.waits().median()));
        cells.add(Times.format(counts.median().median()));
        cells.add(counts.p99().describe(Times::format));
        cells.add(counts.longest().describe(Times::format));
        cells.add(counts.hold() == null ? "-" : Times.format(counts.hold().median()));
        cells.add(counts.overtakes().describe(Numbers::count));
      }
      table.add(cells.toArray(String[]::new));
    }
    table.print(out);
  }

  private void printList(String heading, List<Place> places, int most) {
    if (places.isEmpty()) {
      return;
    }
    line(heading);
    for (Place place : places.subList(0, Math.min(places.size(), most))) {
      line("  - " + lost(place) + on(place) + " at " + place.worst().place());
    }
    if (places.size() > most) {
      line("  - and " + (places.size() - most) + " more");
    }
    out.println();
  }

  /** A name from the program must not be able to steer the terminal. */
  private void line(String text) {
    out.println(text.replaceAll("\\p{Cc}", "?"));
  }
}
