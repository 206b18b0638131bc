package io.starvefree.lab.watch;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.starvefree.agent.report.Advice;
import io.starvefree.agent.report.Report;
import io.starvefree.agent.report.Report.Loss;
import io.starvefree.agent.report.Report.Row;
import io.starvefree.agent.report.Report.Sighting;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** What {@code watch} makes of the agent's reports. Times are given in milliseconds. */
class SummaryTest {
  private static final long MS = 1_000_000;

  private static Row row(String place, String runsOn, long waits) {
    Report.Waits figures = new Report.Waits(waits, 0, 0, MS, MS, waits * MS, 0, 0, null);
    return new Row(place, "ReentrantLock", null, false, runsOn, 1, 100, null, figures, "fine", "");
  }

  private static Loss lock(String place, long lost, String cause, long hold) {
    Sighting holder = new Sighting("holder-" + hold, hold * MS, false, List.of("Holder.work"));
    return new Loss(
        place, "ReentrantLock", null, false, false, lost * MS, cause, "Shorten it.", null, holder);
  }

  private static Loss sampled(String place, long lost, String cause) {
    Sighting waiter = new Sighting("asker", 0, false, List.of(place + ".caller"));
    return new Loss(place, "pool", null, false, true, lost * MS, cause, "Add more.", waiter, null);
  }

  private static Report jvm(long start, List<Row> rows, Loss... losses) {
    return new Report(
        Report.FORMAT_VERSION,
        "17",
        "jdk",
        start * MS,
        5_000 * MS,
        true,
        0L,
        List.of(losses),
        rows,
        List.of(),
        List.of());
  }

  private static Watched run(String locks, int round, long clock, int status, Report... jvms) {
    return Watched.of(locks, round, clock * MS, status, false, List.of(jvms));
  }

  private static String text(List<Watched> runs) {
    StringWriter text = new StringWriter();
    new SummaryText(Summary.of(runs, Duration.ZERO), new PrintWriter(text)).print();
    return text.toString();
  }

  private static void assertInOrder(String text, String... parts) {
    int from = 0;
    for (String part : parts) {
      from = text.indexOf(part, from);
      assertTrue(from >= 0, part + " in " + text);
    }
  }

  /** Two rounds in which fifo takes a second less. */
  private static List<Watched> race(int status, String fifoRunsOn, long jdkStart) {
    List<Watched> runs = new ArrayList<>();
    for (int round = 1; round <= 2; round++) {
      runs.add(run("jdk", round, 3_000, status, jvm(jdkStart, List.of(row("A", "jdk", 0)))));
      runs.add(run("fifo", round, 2_000, status, jvm(300, List.of(row("A", fifoRunsOn, 0)))));
    }
    return runs;
  }

  @Test
  void aWaitThatMayBeForAPoolIsNeverCalledIdle() {
    Loss[] losses = {sampled("Workers", 90_000, Advice.IDLE), sampled("Own", 9, Advice.UNCLEAR)};
    String text = text(List.of(run("jdk", 1, 5_000, 0, jvm(300, List.of(), losses))));
    assertInOrder(text, "that pool is too small", "at Own", "Idle threads", "at Workers");
    assertFalse(text.contains("No thread was seen"), text);
  }

  @Test
  void aDeadlockShowsTheHoldThatNeverEnded() {
    Sighting ended = new Sighting("leaker", 300 * MS, true, List.of());
    Loss stuck =
        new Loss(
            "A", "ReentrantLock", null, false, false, 900 * MS, Advice.DEADLOCK, "", null, ended);
    Report other = jvm(300, List.of(), lock("A", 800, Advice.LONG_HOLD, 800));
    String text = text(List.of(run("jdk", 1, 5_000, 0, other, jvm(300, List.of(), stuck))));
    assertInOrder(text, "deadlock.", "\"leaker\" ended without letting go");
  }

  @Test
  void placesAreRankedByTheTimeLostWithIdlenessApart() {
    Report report =
        jvm(
            300,
            List.of(row("Cache", "jdk", 5), row("Log", "jdk", 8), row("Unused", "jdk", 0)),
            sampled("Workers", 90_000, Advice.IDLE),
            lock("Log", 4, Advice.MINOR, 1),
            sampled("Pool", 2_000, Advice.SMALL_POOL),
            lock("Cache", 9_000, Advice.LONG_HOLD, 300));
    String text = text(List.of(run("jdk", 1, 5_000, 0, report)));
    assertInOrder(
        text,
        "1. 9s lost at Cache",
        "long hold.",
        "Shorten it.",
        "\"holder-300\", for at least 300ms",
        "at Holder.work",
        "2. about 2s lost at Pool",
        "small pool.",
        "Add more.",
        "\"asker\" waited:",
        "at Pool.caller",
        "3. 4ms lost at Log",
        "Idle threads",
        "about 90s at Workers");
    for (String absent : List.of("Unused", "holder-1", "Workers.caller")) {
      assertFalse(text.contains(absent), text);
    }
  }

  @Test
  void jvmsAddUpAndARoundWithNoWaitCountsAsZero() {
    Report first = jvm(300, List.of(row("A", "jdk", 2)), lock("A", 500, Advice.LONG_HOLD, 20));
    Report second = jvm(300, List.of(row("A", "jdk", 3)), lock("A", 400, Advice.LONG_HOLD, 70));
    Report idle = jvm(300, List.of(), sampled("B", 60_000, Advice.IDLE));
    Report rare = jvm(300, List.of(), sampled("B", 5_000, Advice.WAITING));
    List<Watched> runs =
        List.of(
            run("jdk", 1, 1, 0, first, second, idle, rare),
            run("jdk", 2, 1, 0, first, second, idle),
            run("jdk", 3, 1, 0, first, idle));

    assertInOrder(
        text(runs), "1. 900ms (500ms-900ms) lost at A", "holder-70", "2. about 0 (0-5s) lost at B");
    Place.Counts counts = Summary.of(runs, Duration.ZERO).places().get(0).figures().get(0).counts();
    assertEquals(List.of(5.0, 5.0, 2.0), counts.waits().rounds());
    assertEquals(3.0 * MS, counts.longest().max());
  }

  @Test
  void aPlaceThatHurtsOnlyAfterASwapRanksByThat() {
    Loss before = sampled("Queue", 2, Advice.MINOR);
    Loss after =
        new Loss(
            "Queue",
            "StarveFreeLock",
            null,
            false,
            true,
            4_000 * MS,
            Advice.CONVOY,
            "",
            null,
            null);
    Loss other = sampled("Pool", 900, Advice.SMALL_POOL);
    List<Watched> runs =
        List.of(
            run("jdk", 1, 1, 0, jvm(300, List.of(), before, other)),
            run("fifo", 1, 1, 0, jvm(300, List.of(), after, other)));
    assertInOrder(
        text(runs).replaceAll(" +", " "),
        "1. about 4s lost on fifo at Queue",
        "jdk 2ms minor",
        "fifo 4s convoy",
        "2. about 900ms lost on jdk at Pool");
  }

  @Test
  void aFaultIsShownHoweverLowItRanks() {
    List<Loss> losses = new ArrayList<>();
    for (int index = 0; index < 12; index++) {
      losses.add(sampled("Busy" + index, 1_000 + index, Advice.WAITING));
    }
    losses.add(sampled("Starved", 50, Advice.STARVATION));
    Report report = jvm(300, List.of(), losses.toArray(Loss[]::new));
    assertInOrder(
        text(List.of(run("jdk", 1, 1, 0, report))), "13. about 50ms lost at Starved", "2 more");
  }

  @Test
  void onlyRunsThatSucceededHaveAWinner() {
    assertInOrder(text(race(0, "fifo", 300)), "fifo took 2s and jdk took 3s: faster in every");
    assertEquals(
        List.of("Not every run succeeded, so the times cannot be compared."),
        Summary.of(race(1, "fifo", 300), Duration.ZERO).findings());

    List<Watched> cutShort = race(0, "fifo", 300);
    cutShort.add(Watched.of("fifo", 3, MS, 0, true, cutShort.get(1).reports()));
    assertEquals(
        List.of("A run was stopped, so the times cannot be compared."),
        Summary.of(cutShort, Duration.ZERO).findings());
  }

  @Test
  void locksThatWereNeverSwappedInWereNotMeasured() {
    Summary summary = Summary.of(race(0, "jdk", 300), Duration.ZERO);
    assertEquals(
        List.of("Nothing was measured on fifo, since none of the program's locks was swapped."),
        summary.findings());
    assertFalse(Summary.swapFailed(race(0, "jdk", 300)));
  }

  @Test
  void theAgentsOwnStartDecidesNoRace() {
    assertInOrder(text(race(0, "fifo", 1_400)), "a tie, since the agent's start");
  }

  @Test
  void theRunTimeIsByTheClockWithEveryStartBesideIt() {
    Report each = jvm(500, List.of());
    Watched run = run("jdk", 1, 7_000, 0, each, each, each, each);
    assertTrue(text(List.of(run)).matches("(?s).*\njdk +1 +7s +2s +4\\R.*"), text(List.of(run)));
    assertEquals(6_500 * MS, run.runNanos());
  }

  @Test
  void aRunThatWasSkippedWholeIsNotTakenForAHealthyOne() {
    List<Watched> runs = List.of(run("jdk", 1, 5_000, 0, jvm(300, List.of())));
    assertEquals(List.of(), Summary.of(runs, Duration.ofSeconds(4)).warnings());
    assertInOrder(Summary.of(runs, Duration.ofSeconds(5)).warnings().get(0), "within --skip");
  }
}
