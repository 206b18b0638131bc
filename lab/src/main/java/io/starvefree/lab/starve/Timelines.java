package io.starvefree.lab.starve;

import io.starvefree.lab.catalogue.Catalogue;
import io.starvefree.lab.cli.TextTable;
import io.starvefree.lab.cli.Times;
import io.starvefree.lab.starve.Episode.Lane;
import io.starvefree.lab.starve.Episode.Turn;
import io.starvefree.lab.starve.Episode.Verdict;
import java.io.PrintWriter;
import java.util.Arrays;
import java.util.Locale;

/** The result of {@code starve} as text: a table for each scenario, with a timeline in each row. */
final class Timelines {
  private static final int WIDTH = 33;

  private final Starvation starvation;

  Timelines(Starvation starvation) {
    this.starvation = starvation;
  }

  void print(PrintWriter out) {
    out.println(
        "A flood of "
            + starvation.flood()
            + " threads, each holding the lock for about "
            + time(starvation.hold())
            + "; time limit "
            + time(starvation.limit())
            + ".");
    for (Starvation.Act act : starvation.acts()) {
      TextTable table = new TextTable("lock", "promise", ">overtaken", "waited", "timeline");
      act.results().forEach(result -> table.add(cells(result)));
      out.println();
      out.println(act.title());
      table.print(out);
    }
    out.println();
    out.println(
        "Timeline: . the flood holds the lock   - the victim waits   x it is overtaken   # it enters");
    out.println(Catalogue.PROMISE_NOTE);
    out.flush();
  }

  private String[] cells(Starvation.Result result) {
    Episode episode = result.episode();
    if (episode.lanes().isEmpty()) {
      String verdict = episode.verdict().name().toLowerCase(Locale.ROOT);
      return new String[] {result.lock(), result.promise(), verdict + ": " + episode.note()};
    }
    String prefix = episode.verdict() == Verdict.SERVED ? "" : "still waiting at ";
    return new String[] {
      result.lock(),
      result.promise(),
      String.valueOf(episode.overtakes()),
      prefix + time(episode.waited()),
      timeline(episode)
    };
  }

  private String timeline(Episode episode) {
    char[] line = new char[WIDTH];
    Arrays.fill(line, ' ');
    Turn victim = episode.lanes().get(0).turns().get(0);
    for (Lane lane : episode.lanes()) {
      lane.turns().forEach(turn -> paint(line, turn.entered(), turn.left(), '.'));
    }
    paint(line, victim.asked(), victim.entered(), '-');
    for (Lane lane : episode.lanes()) {
      lane.turns().stream()
          .filter(Turn::overtook)
          .forEach(turn -> paint(line, turn.entered(), turn.entered(), 'x'));
    }
    paint(line, victim.entered(), victim.entered(), '#');
    return "|" + new String(line) + "|";
  }

  private void paint(char[] line, long from, long to, char mark) {
    for (long at = Math.max(0, column(from)); at <= Math.min(WIDTH - 1, column(to)); at++) {
      line[(int) at] = mark;
    }
  }

  private long column(long micros) {
    return Math.floorDiv(
        (micros - starvation.from()) * WIDTH, starvation.limit() - starvation.from());
  }

  private static String time(long micros) {
    return Times.format(1e3 * (double) micros);
  }
}
