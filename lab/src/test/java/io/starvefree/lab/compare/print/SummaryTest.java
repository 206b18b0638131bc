package io.starvefree.lab.compare.print;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.starvefree.lab.catalogue.Idle;
import io.starvefree.lab.catalogue.LockNames;
import io.starvefree.lab.compare.measure.Measurement;
import io.starvefree.lab.compare.measure.Measurement.Counts;
import io.starvefree.lab.compare.measure.Row;
import io.starvefree.lab.compare.measure.Status;
import io.starvefree.lab.compare.measure.Tally;
import io.starvefree.lab.compare.measure.Waits;
import io.starvefree.lab.compare.plan.Cell;
import io.starvefree.lab.compare.plan.Effort;
import io.starvefree.lab.compare.plan.Settings;
import io.starvefree.lab.report.Spread;
import io.starvefree.lab.workload.RequestKind;
import io.starvefree.lab.workload.Shape;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

/** From measurements to rows, sentences and CSV. */
class SummaryTest {
  private static final long SECOND = 1_000_000_000;

  @Test
  void takesMediansAndTheRatioToTheFairPeer() {
    Row.Figures figures =
        tally(1, 900, 100, 300)
            .toRow(LockNames.find("mcs"), cell(0), tally(1, 50, 150), null)
            .figures();
    assertEquals(new Spread(300, 100, 900, List.of(900.0, 100.0, 300.0)), figures.opsPerSecond());
    assertEquals(3.0, figures.ratioToFair());
  }

  @Test
  void aTimedPassDoesNotCountTowardsThroughput() {
    Tally tally = tally(1, 100);
    tally.add(
        new Measurement(
            Status.OK, "", new Counts(5, SECOND, 0, 0, 0), new Waits(1, 2, 3, 4, 5, 6, 7), null),
        false);
    Row.Figures figures = tally.toRow(LockNames.find("mcs"), cell(0), null, null).figures();
    assertEquals(100, figures.opsPerSecond().min());
    assertEquals(6, figures.waitNanos().max());
    assertNull(figures.ratioToFair());
  }

  @Test
  void oneFaultyRoundVoidsTheFigures() {
    Tally tally = tally(1, 100);
    tally.add(Measurement.unfinished(Status.BROKEN, "overlap"), true);
    assertNull(tally.toRow(LockNames.find("mcs"), cell(0), null, null).figures());
  }

  @Test
  void workIsCalibratedOrExact() {
    assertEquals(new Effort(500, 1_000), Effort.parse("--hold", "1us", 2));
    assertEquals(new Effort(8, 16), Effort.parse("--hold", "8R", 2));
    assertEquals(new Effort(0, 0), Effort.parse("--hold", "0", 2));
  }

  @Test
  void aChoiceIsATieWhereTheRoundsOverlap() {
    List<Row> rows =
        List.of(
            tally(30, 800, 900, 1_000)
                .toRow(LockNames.find("starvefree-mutex"), cell(0), null, null),
            tally(10, 950, 1_100, 1_200).toRow(LockNames.find("ticket:spin"), cell(0), null, null),
            tally(30, 500, 600, 700)
                .toRow(LockNames.find("jdk-mutex-unfair"), cell(0), null, null));
    assertEquals(
        List.of(
            "For throughput, take StarveFreeLock: 900 ops/s, against 600 for ReentrantLock. It is a tie with TicketLock with pure spinning.",
            "For processor time, take TicketLock with pure spinning: 10ns an operation, against 30ns for ReentrantLock.",
            "Spin or block? Block for throughput. Spin for processor time."),
        Choice.sentences(rows));
  }

  @Test
  void atAFixedRateEveryLockThatKeepsUpHasEnoughThroughput() {
    Cell cell = cell(0).at(1_000);
    List<Row> rows =
        List.of(
            tally(1, 500).toRow(LockNames.find("ticket"), cell, null, null),
            tally(1, 980).toRow(LockNames.find("starvefree-mutex"), cell, null, null),
            tally(1, 1_100).toRow(LockNames.find("synchronized"), cell, null, null));
    assertEquals(
        "For throughput, take any that keeps up with the rate: StarveFreeLock, synchronized.",
        Choice.sentences(rows).get(1));
  }

  @Test
  void aLowPercentileThatIsBoughtByStarvingIsNoShortWait() {
    List<Row> rows = List.of(waited("backoff", 60, 50e6), waited("ticket", 9_000, 1e6));
    assertEquals(
        "For short waits, take TicketLock: 9us at the 99th percentile.",
        Choice.sentences(rows).get(2));
  }

  private static Row waited(String lock, double p99, double longest) {
    Tally tally = tally(1, 100);
    Waits waits = new Waits(1, 1, p99, p99, p99, longest, 1_000);
    tally.add(new Measurement(Status.OK, "", new Counts(5, SECOND, 0, 0, 0), waits, null), false);
    return tally.toRow(LockNames.find(lock), cell(0), null, null);
  }

  @Test
  void aSweepHasAChoiceForEachHoldAndWarnsOfTooFewRounds() {
    List<String> findings =
        Choice.findings(
            List.of(
                row("ticket", 0, 1000, 10), row("synchronized", 0, 2000, 20),
                row("ticket", 1_000, 500, 10), row("synchronized", 1_000, 200, 9)));
    assertEquals(2, findings.size());
    assertTrue(findings.get(0).contains("For throughput, take synchronized"), findings::toString);
    assertTrue(findings.get(1).contains("For throughput, take TicketLock"), findings::toString);
    assertTrue(findings.get(1).contains("from noise. For throughput"), findings::toString);
    assertTrue(findings.get(1).contains("Spin for throughput."), findings::toString);
  }

  @Test
  void textInTheCsvStaysText() throws IOException {
    Tally tally = new Tally();
    tally.add(Measurement.unfinished(Status.FAILED, "=SUM(1,\"2\")"), true);
    Settings settings =
        new Settings(1, 0, 0, 0, true, 0, Idle.DEFAULT, false, 0, List.of(), 2, false, false);
    StringBuilder csv = new StringBuilder();
    List<Row> rows = List.of(tally.toRow(LockNames.find("mcs"), cell(0), null, null));

    CsvFormat.print(Comparison.of(null, settings, rows, List.of(), false, null), csv);

    assertTrue(csv.toString().startsWith("format_version,lock,"));
    assertTrue(
        csv.toString()
            .endsWith(
                "\n1,mcs,mutex,arrival order,2,10,0,1,0,0,false,0,0,failed,,,,,,,,,,,,\"'=SUM(1,\"\"2\"\")\",loop,1,0,0,0,0,,,,,,,,,,,,false,false,,compare --workload loop --threads 2 --write-percent 10 --hold 0 --think 0,,0,0,,,\n"),
        csv::toString);
  }

  @Test
  void theSuiteTakesGeometricMeansAcrossAPolicysLocks() {
    Row few = suiteRow("starvefree", 4, program(200, 90));
    Row many = suiteRow("starvefree-mutex", 64, program(12, 5));
    List<Means> all =
        PolicyRows.summarise(List.of(few, suiteRow("mcs", 2, program(1, 1)), many), Means::of);

    assertEquals(List.of("default", "mcs"), all.stream().map(Means::policy).toList());
    Means means = all.get(0);
    assertEquals(2, means.loads());
    assertEquals(Math.sqrt(2 * 0.12), means.ratioToUnfair().geometricMean(), 1e-9);
    assertEquals(0.12, means.ratioToUnfair().min());
    assertEquals(Math.sqrt(20 * 1.2), means.ratioToFair().geometricMean(), 1e-9);
    assertEquals(0.25, means.longestOperationToUnfair().geometricMean(), 1e-9);
    assertEquals(many.command(), means.worstLoad());
    assertNull(all.get(1).longestOperationToUnfair());
  }

  @Test
  void aFailedLoadVoidsItsPolicysMeans() {
    Tally broken = program(100, 1);
    broken.add(Measurement.unfinished(Status.BROKEN, "overlap"), true);
    List<Row> rows =
        List.of(suiteRow("starvefree", 4, program(200, 1)), suiteRow("starvefree", 16, broken));
    Means means = Means.of(new PolicyRows("default", rows));
    assertNull(means.ratioToUnfair());
    assertNull(means.worstLoad());
  }

  @Test
  void requestsHaveRatiosOfTheirWaitsAndMeansOfTheirOwn() {
    Cell cell =
        new Cell(
            4, 100, new Effort(0, 0), new Effort(0, 0), Shape.requesting(RequestKind.MUTEX, 0));
    Row request =
        request(50, 20, 300, 4_000)
            .toRow(
                LockNames.find("starvefree-mutex"),
                cell,
                request(10, 10, 100, 1_000),
                request(100, 40, 3_000, 80_000));
    Row load = suiteRow("starvefree", 4, program(200, 90));

    Comparison result = Comparison.of(null, null, List.of(load, request), List.of(), true, null);

    assertEquals(new Row.WaitRatios(2.0, 3.0, 4.0), request.figures().request().toFair());
    assertEquals(new Row.WaitRatios(0.5, 0.1, 0.05), request.figures().request().toUnfair());
    assertEquals(List.of(load), result.rows());
    assertEquals(List.of(Means.of(new PolicyRows("default", List.of(load)))), result.means());
    assertEquals(List.of(request), result.requestRows());
    RequestMeans means = result.requestMeans().get(0);
    assertEquals(0.5, means.ratioToUnfair().geometricMean(), 1e-9);
    assertEquals(2, means.p50ToFair().geometricMean(), 1e-9);
    assertEquals(3, means.p99ToFair().geometricMean(), 1e-9);
    assertEquals(0.1, means.p99ToUnfair().geometricMean(), 1e-9);
  }

  private static Tally request(long speed, double p50, double p99, double max) {
    Tally tally = new Tally();
    Waits waits = new Waits(p50, p50, p99, max, max, max, 500);
    tally.add(new Measurement(Status.OK, "", new Counts(speed, SECOND, 0, 0, 0), waits, 1L), true);
    return tally;
  }

  private static Row suiteRow(String lock, int threads, Tally tally) {
    Cell cell = new Cell(threads, 10, new Effort(0, 0), new Effort(0, 0), Shape.pool(1));
    return tally.toRow(LockNames.find(lock), cell, program(10, 1), program(100, 20));
  }

  private static Tally program(long speed, long longest) {
    Tally tally = new Tally();
    tally.add(
        new Measurement(Status.OK, "", new Counts(speed, SECOND, 0, 0, 0), null, longest), true);
    return tally;
  }

  private static Row row(String lock, long hold, long speed, long cpuPerOp) {
    return tally(cpuPerOp, speed).toRow(LockNames.find(lock), cell(hold), null, null);
  }

  private static Tally tally(long cpuPerOp, long... speeds) {
    Tally tally = new Tally();
    for (long speed : speeds) {
      tally.add(
          new Measurement(
              Status.OK, "", new Counts(speed, SECOND, cpuPerOp * speed, 0, 0), null, null),
          true);
    }
    return tally;
  }

  private static Cell cell(long hold) {
    return new Cell(2, 10, new Effort(1, hold), new Effort(0, 0), Shape.LOOP);
  }
}
