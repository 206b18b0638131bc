package io.starvefree.agent;

import static io.starvefree.agent.Child.agent;
import static org.junit.jupiter.api.Assertions.assertAll;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import example.LateSettings;
import example.Ways;
import example.real.Shop;
import io.starvefree.agent.meter.DuringShutdown;
import io.starvefree.agent.report.Report;
import io.starvefree.agent.report.Report.Loss;
import io.starvefree.agent.report.Report.Sighting;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledForJreRange;
import org.junit.jupiter.api.condition.JRE;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Where the report says that threads lost their time, and to whom. */
class LossesIT {
  @TempDir Path folder;

  private Child run(String options, Class<?> program, Object argument) throws Exception {
    return Child.run(folder, agent(options), "-cp", Child.WITH_LIBRARY, program, argument);
  }

  @ParameterizedTest
  @CsvSource({
    "SLOW_WRITER, Shop.<init>, ReentrantReadWriteLock, refresher, Shop.reloadPrices",
    "SLOW_WRITER_ON_OUR_LOCK, Shop., StarveFreeReadWriteLock, refresher, Shop.reloadPrices",
    "SLOW_MONITOR, Shop.reserve, monitor, http-nio, Shop.askWarehouse"
  })
  void aSlowHolderComesFirstAndIsNamed(
      Shop.Fault fault, String place, String kind, String thread, String code) throws Exception {
    Loss first = culprit(fault, place);
    assertEquals(List.of(kind, "long hold"), List.of(first.kind(), first.cause()), first::toString);
    assertFalse(first.advice().contains("StarveFree"), first::toString);
    assertShows(first.longestHold(), thread, code);
  }

  @ParameterizedTest
  @CsvSource({"SMALL_DBCP, LinkedBlockingDeque.takeFirst", "SMALL_HIKARI, ConcurrentBag.borrow"})
  void anExhaustedPoolComesFirstWithItsWaitingCode(Shop.Fault fault, String place)
      throws Exception {
    Loss first = culprit(fault, place);
    assertEquals("small pool", first.cause(), first::toString);
    assertShows(first.waiter(), "http-nio", "Shop.query");
  }

  private Loss culprit(Shop.Fault fault, String place) throws Exception {
    List<Loss> losses = run("", Shop.class, fault).report().losses();
    Loss first = losses.get(0);
    assertTrue(first.place().contains(place), losses::toString);
    assertTrue(
        losses.stream().anyMatch(loss -> loss.isIdle() && loss.lostNanos() > first.lostNanos()),
        losses::toString);
    return first;
  }

  @Test
  void aHealthyServerRaisesNoAlarm() throws Exception {
    List<Loss> losses = run("", Shop.class, Shop.Fault.NONE).report().losses();
    assertEquals(List.of(), losses.stream().filter(Loss::isFault).toList());
    assertTrue(
        losses.stream().anyMatch(loss -> loss.isIdle() && loss.place().contains("TaskQueue")),
        losses::toString);
  }

  @ParameterizedTest
  @ValueSource(strings = {"jdk", "starvefree"})
  void everyWayOfWaitingIsSeen(String locks) throws Exception {
    Child child = run("locks=" + locks, Ways.class, "all");
    for (String idle : List.of("Ways.consume", "Ways.awaitSignal", "Ways.awaitLatch")) {
      child.loss(idle, "idle");
    }
    assertShows(child.loss("slowReader", "long hold").longestHold(), "holder", "Ways.slowReader");
    assertShows(
        child.loss("computingHolder", "long hold").longestHold(), "holder", "computingHolder");
    for (String retake : List.of("notifiesAndStays$", "signalsAndStays$", "StaysOnOurs$")) {
      Sighting hold = child.loss(retake, "long hold").longestHold();
      assertShows(hold, "holder", "Ways.slowWork");
      assertTrue(hold.nanos() > 0, hold::toString);
    }
    assertEquals("StampedLock", child.loss("stamped", "long hold").kind());
    assertEquals("CombiningLock", child.loss("combining", "long hold").kind());
    assertEquals("full queue", child.loss("$fullQueue", "waiting").kind());
    assertEquals("future", child.loss("$future", "waiting").kind());
    assertShows(child.loss("Ways.permits", "small pool").waiter(), "waiter", "takeTurns");
    assertEquals("StarveFreeSemaphore", child.loss("ourPermits", "small pool").kind());

    assertAll(
        () -> child.loss("$ownPool", "unclear"),
        () -> child.loss("workForEver", "idle"),
        () -> assertShows(child.loss("enterBoth", "deadlock").longestHold(), "", "enterBoth"),
        () -> assertShows(child.loss("abandoned", "deadlock").longestHold(), "leaker", "[]"),
        () -> assertShows(child.loss("enterOurs", "deadlock").longestHold(), "leaker", "[]"));
  }

  @Test
  void ourLockIsSeenOnTheModulePathToo() throws Exception {
    Child child =
        Child.run(
            folder,
            agent(""),
            "--module-path=" + Child.LIBRARY,
            "--add-modules=io.starvefree.park",
            Ways.class,
            "retake");
    assertShows(child.loss("StaysOnOurs$", "long hold").longestHold(), "main", "Ways.slowWork");
  }

  @Test
  void aFairLockWithShortHoldsIsAConvoy() throws Exception {
    Loss convoy = run("", Ways.class, "convoy").loss("Ways.convoy", "convoy");
    assertTrue(convoy.advice().contains("StarveFreeLock"), convoy::toString);
  }

  @Test
  @EnabledForJreRange(min = JRE.JAVA_21)
  void aVirtualHolderIsNamed() throws Exception {
    Child child = run("", Ways.class, "virtual");
    for (String place : List.of("Ways.virtual", "Ways.enterOurs")) {
      assertShows(child.loss(place, "long hold").longestHold(), "#", "Ways.slowWork");
    }
  }

  @Test
  void waitsDuringShutdownDoNotCount() throws Exception {
    String exports = "--add-exports=java.base/jdk.internal.misc=ALL-UNNAMED";
    String classes = System.getProperty("java.class.path");
    assertEquals("1 0", Child.run(folder, exports, "-cp", classes, DuringShutdown.class).out());
  }

  @Test
  void theStartCanBeSkipped() throws Exception {
    Report skipped = run("skip=1h", Ways.class, "brief").report();
    assertEquals(List.of(), skipped.losses());
    assertTrue(skipped.notCovered().toString().contains("the whole run"));
  }

  @Test
  void withoutTheManagementModuleLocksAreStillTimed() throws Exception {
    String modules = "--limit-modules=java.instrument";
    Report report =
        Child.run(folder, modules, agent(""), "-cp", Child.WITH_LIBRARY, Ways.class, "brief")
            .report();
    assertTrue(report.losses().get(0).lostNanos() >= 300_000_000, report::toString);
    assertTrue(report.notCovered().toString().contains("java.management"));
  }

  @Test
  void aPropertyThatMainSetsHasItsEffect() throws Exception {
    String expected = Child.run(folder, LateSettings.class).out();
    assertTrue(
        expected
            .lines()
            .toList()
            .containsAll(List.of("from main", "true", "Asia/Tokyo", "Logs", "13", "read late")),
        expected);
    for (String locks : List.of("jdk", "starvefree")) {
      assertEquals(expected, Child.run(folder, agent("locks=" + locks), LateSettings.class).out());
    }
  }

  private static void assertShows(@Nullable Sighting seen, String thread, String code) {
    assertNotNull(seen);
    assertTrue(seen.thread().startsWith(thread), seen::toString);
    assertTrue(seen.stack().toString().contains(code), seen::toString);
  }
}
