package io.starvefree.model;

import static io.starvefree.model.Model.check;
import static io.starvefree.model.Model.spawn;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The model itself: what it must find, and what Lincheck would miss without it. */
class ModelTest {
  private static final int SCHEDULES = 200;

  @ParameterizedTest
  @EnumSource
  void findsALostUpdate(Search search) {
    assertFinds(
        "lost update",
        search,
        () -> {
          AtomicInteger count = new AtomicInteger();
          spawn(() -> count.set(count.get() + 1));
          count.set(count.get() + 1);
          Model.joinAll();
          check(count.get() == 2, "lost update");
        });
  }

  @ParameterizedTest
  @EnumSource
  void lincheckAloneMasksADroppedUnpark(Search search) {
    assertPasses(search, () -> dropUnpark(() -> LockSupport.park()));
  }

  @ParameterizedTest
  @EnumSource
  void theModelsParkExposesIt(Search search) {
    assertFinds("waits for ever", search, () -> dropUnpark(() -> Model.park()));
  }

  @ParameterizedTest
  @EnumSource
  void aLongTimedParkDoesNotMaskIt(Search search) {
    long hour = TimeUnit.HOURS.toNanos(1);
    assertFinds("waits for ever", search, () -> dropUnpark(() -> Model.parkNanos(hour)));
  }

  @ParameterizedTest
  @EnumSource
  void anUnparkOrAnInterruptEndsAPark(Search search) {
    assertPasses(search, () -> Model.unpark(spawn(() -> Model.park())));
    assertPasses(search, () -> Model.interrupt(spawn(() -> Model.park())));
  }

  @ParameterizedTest
  @EnumSource
  void aShortTimedParkBothExpiresAndIsCutShort(Search search) {
    assertFinds("expired", search, () -> raceTimeout(false, "expired"));
    assertFinds("cut short", search, () -> raceTimeout(true, "cut short"));
  }

  @ParameterizedTest
  @EnumSource
  void aThreadThatDiesOfAnErrorFailsTheCheck(Search search) {
    assertFinds("Error: planted", search, () -> spawn(() -> die(new Error("planted"))));
    assertFinds("OutOfMemoryError", search, () -> spawn(() -> die(new OutOfMemoryError())));
    assertFinds("StackOverflowError", search, () -> die(new StackOverflowError()));
  }

  @ParameterizedTest
  @EnumSource
  void aDeathIsReportedRatherThanTheHangThatFollows(Search search) {
    assertFinds(
        "Error: planted",
        search,
        () -> {
          spawn(() -> die(new Error("planted")));
          Model.park();
        });
  }

  @ParameterizedTest
  @EnumSource
  @SuppressWarnings("serial")
  void anInterruptThatNobodySentFailsTheCheck(Search search) {
    assertFinds(
        "with no interrupt",
        search,
        () ->
            Visits.How.INTERRUPTIBLY.take(
                new ReentrantLock() {
                  @Override
                  public void lockInterruptibly() throws InterruptedException {
                    throw new InterruptedException();
                  }
                }));
  }

  @Test
  void theBoundNeedsAVictimThatEntered() {
    assertPasses(Search.RANDOM, () -> BoundScenarios.checkOvertakes("xxvx", 2));
    assertFinds("overtaken 3", Search.RANDOM, () -> BoundScenarios.checkOvertakes("xxxv", 2));
    assertFinds("never entered", Search.RANDOM, () -> BoundScenarios.checkOvertakes("x", 2));
  }

  @Test
  void aCheckOfNoSchedulesIsRefused() {
    Check check = new Check("idle", 1, () -> {});
    assertThrows(IllegalArgumentException.class, () -> check.run(0, 0));
  }

  private static void die(Error error) {
    throw error;
  }

  private static void dropUnpark(Step park) {
    AtomicBoolean granted = new AtomicBoolean();
    spawn(
        () -> {
          while (!granted.get()) {
            park.run();
          }
        });
    granted.set(true);
  }

  private static void raceTimeout(boolean expectExpiry, String otherwise) {
    Actor sleeper =
        spawn(
            () -> {
              long start = Model.nanoTime();
              Model.parkNanos(Model.BRIEFLY);
              check((Model.nanoTime() - start >= Model.BRIEFLY) == expectExpiry, otherwise);
            });
    Model.yieldToOthers();
    Model.unpark(sleeper);
  }

  private static void assertFinds(String message, Search search, Step scenario) {
    String failure = search.explore(scenario, SCHEDULES, 0).orElse("nothing found");
    assertTrue(failure.lines().findFirst().orElseThrow().contains(message), failure);
  }

  private static void assertPasses(Search search, Step scenario) {
    assertEquals(Optional.empty(), search.explore(scenario, SCHEDULES, 0));
  }
}
