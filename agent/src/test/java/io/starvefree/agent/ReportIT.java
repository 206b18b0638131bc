package io.starvefree.agent;

import static io.starvefree.agent.Child.agent;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import example.Planted;
import example.real.BoundedCache;
import example.real.Indexer;
import example.real.Pools;
import example.real.WebServer;
import io.starvefree.agent.report.Report;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the report says. */
class ReportIT {
  @TempDir Path folder;

  @Test
  void aLockStarvesThoughItsWaitHasNotEnded() throws Exception {
    Child child = Child.run(folder, agent(""), Planted.class);
    Report report = child.report();
    assertTrue(report.atExit() && report.notCovered().get(0).contains("virtual threads"));
    Report.Row first = report.rowOf(child.loss("starvedWriter", "starvation"));
    assertEquals("starves", first.verdict());
    assertTrue(first.advice().contains("StarveFreeReadWriteLock"), first.advice());
    assertEquals(List.of(1L, 1L), List.of(first.waits().count(), first.waits().stillWaiting()));
    assertEquals(Planted.TRIES, first.waits().mostOvertakes());
    assertTrue(first.waits().medianNanos() >= 45_000_000, first::toString);
    Report.Waiter victim = first.waits().mostOvertaken();
    assertEquals(List.of("<b>victim</b>", "write"), List.of(victim.thread(), victim.side()));
    assertTrue(victim.stack().get(1).contains("example.Planted.write("), victim::toString);
    assertTrue(child.row("idleWorker").waits().longestNanos() > first.waits().longestNanos());
    child.loss("idleWorker", "idle");

    Report.Waiter large = child.row("largeRequest").waits().mostOvertaken();
    assertEquals(7, large.overtakes());
    assertFalse(large.stillWaiting());
    assertTrue(large.stack().get(0).contains("Semaphore.acquire("), large::toString);
    harmlessLocksAreCountedExactly(child);
  }

  @Test
  void underASwapThePlantedLockDoesNotStarve() throws Exception {
    Child child = Child.run(folder, agent("locks=starvefree"), Planted.class);
    long passed = Long.parseLong(child.out().strip());
    assertTrue(passed < Planted.TRIES);
    assertEquals(passed, child.row("starvedWriter").waits().mostOvertakes());
    assertFalse(child.row("starvedWriter").advice().contains("StarveFree"));
    harmlessLocksAreCountedExactly(child);
  }

  /** Three signals may be in vain, and the program counts a wake-up for no reason as one more. */
  @Test
  void underASwapNoRealPoolStarves() throws Exception {
    List<String> robberies =
        Child.run(folder, agent("locks=starvefree"), Pools.class).out().lines().toList();
    assertEquals(3, robberies.size());
    assertTrue(
        robberies.stream().allMatch(most -> Integer.parseInt(most) <= 2 * 3 + 1),
        robberies::toString);
  }

  private static void harmlessLocksAreCountedExactly(Child child) throws Exception {
    Report.Row alone = child.row("busyButAlone");
    assertEquals(
        List.of(100L, 100_000L, 0L),
        List.of(alone.locksMade(), alone.acquisitions(), alone.waits().count()));
    assertTrue(child.report().losses().stream().noneMatch(loss -> loss.isAt(alone)));

    Report.Row orderly = child.row("orderly");
    assertEquals(
        List.of(121L, 21L, 1L, 0L),
        List.of(
            orderly.acquisitions(),
            orderly.waits().count(),
            orderly.waits().gaveUp(),
            orderly.waits().mostOvertakes()));
    assertTrue(orderly.medianHoldNanos() >= 1_800_000, orderly::toString);

    Report.Row sleeps = child.row("sleepsOnACondition");
    assertEquals(0, sleeps.waits().count());
    assertNull(sleeps.medianHoldNanos());
  }

  @Test
  void aKilledServerLeavesAReport() throws Exception {
    Child child = Child.start(folder, agent(""), Planted.class, "serve");
    try {
      long deadline = System.nanoTime() + 120_000_000_000L;
      while (!child.out().contains("serving") || child.report().places().size() < 6) {
        assertTrue(child.process().isAlive() && System.nanoTime() < deadline, child.err());
        Thread.sleep(100);
      }
    } finally {
      child.process().destroyForcibly().waitFor();
    }
    assertFalse(child.report().atExit());
    assertEquals(1, child.row("idleWorker").waits().stillWaiting());
  }

  @ParameterizedTest
  @ValueSource(strings = {"jdk", "starvefree"})
  void realProgramsGetTheirAnswers(String locks) throws Exception {
    realProgram(locks, WebServer.class, 500, "org.apache.tomcat.util.threads.ThreadPoolExecutor");
    realProgram(locks, BoundedCache.class, 100_000, "caffeine.cache.BoundedLocalCache");
    realProgram(locks, Indexer.class, 2_000, "org.apache.lucene.index.DocumentsWriter");
  }

  private void realProgram(String locks, Class<?> program, int operations, String place)
      throws Exception {
    Child child = Child.start(folder, agent("locks=" + locks), program, operations).exits(0);
    assertEquals(String.valueOf(operations), child.out().strip(), child.err());
    List<Report.Row> rows = child.report().places();
    assertTrue(
        rows.stream()
            .anyMatch(
                row ->
                    row.place().contains(place)
                        && row.runsOn().equals(locks)
                        && row.acquisitions() > 0),
        rows::toString);
  }
}
