package io.starvefree.tests.model;

import static io.starvefree.simulator.internal.inside.Stage.check;
import static io.starvefree.simulator.internal.inside.Stage.spawn;
import static java.util.concurrent.TimeUnit.NANOSECONDS;

import io.starvefree.core.CountingSemaphore;
import io.starvefree.park.FifoSemaphore;
import io.starvefree.simulator.internal.inside.Player;
import io.starvefree.simulator.internal.inside.Room;
import io.starvefree.simulator.internal.inside.Script;
import io.starvefree.simulator.internal.inside.Stage;
import io.starvefree.spin.FlagSemaphore;
import io.starvefree.spin.TicketSemaphore;
import java.util.function.IntFunction;
import java.util.stream.Stream;

/** Scenarios with several permits, none of which may be lost or doubled. */
final class SemaphoreScenarios {
  private static final int WEIGHT = Subject.PARK_WEIGHT;

  private SemaphoreScenarios() {}

  static Stream<Check> checks() {
    return Stream.of(
            checksOf("FlagSemaphore", FlagSemaphore::new),
            checksOf("TicketSemaphore", TicketSemaphore::new),
            checksOf("FifoSemaphore", FifoSemaphore::new),
            Stream.of(
                new Check(
                    "FifoSemaphore/big-request-gives-up",
                    WEIGHT,
                    SemaphoreScenarios::bigRequestGivesUp),
                new Check(
                    "FifoSemaphore/big-request-is-not-robbed",
                    WEIGHT,
                    SemaphoreScenarios::bigRequestIsNotRobbed),
                new Check(
                    "FifoSemaphore/server-tires", 2 * WEIGHT, SemaphoreScenarios::serverTires),
                new Check("FifoSemaphore/mixed-sizes", WEIGHT, SemaphoreScenarios::mixedSizes),
                new Check(
                    "FifoSemaphore/reduce-against-grant",
                    WEIGHT,
                    SemaphoreScenarios::reduceAgainstGrant)))
        .flatMap(checks -> checks);
  }

  private static Stream<Check> checksOf(String name, IntFunction<CountingSemaphore> factory) {
    return Stream.of(
        new Check(name + "/two-permits", WEIGHT, () -> twoPermits(factory.apply(2))),
        new Check(name + "/racing-releases", WEIGHT, () -> racingReleases(factory.apply(0))),
        new Check(name + "/permits-conserved", WEIGHT, () -> permitsConserved(factory.apply(0))));
  }

  private static void twoPermits(CountingSemaphore semaphore) throws InterruptedException {
    Room room = new Room(2);
    Script visit =
        () -> {
          semaphore.acquire();
          room.write("");
          semaphore.release();
        };
    spawn(visit);
    spawn(visit);
    spawn(visit);
    visit.run();
    finishWith(2, semaphore);
  }

  /** One releaser may find the other tending the line, and must still get its permit across. */
  private static void racingReleases(CountingSemaphore semaphore) {
    spawn(() -> semaphore.acquire());
    spawn(() -> semaphore.acquire());
    spawn(() -> semaphore.release());
    semaphore.release();
    finishWith(0, semaphore);
  }

  private static void permitsConserved(CountingSemaphore semaphore) {
    Room takers = new Room(2);
    Script take =
        () -> {
          if (semaphore.tryAcquire(Stage.BRIEFLY, NANOSECONDS)) {
            takers.enterToWrite("");
          }
        };
    spawn(take);
    spawn(take);
    spawn(take);
    Stage.yieldToOthers();
    semaphore.release();
    semaphore.release();
    Stage.joinAll();
    finishWith(2 - takers.writes(), semaphore);
  }

  private static void bigRequestGivesUp() {
    FifoSemaphore semaphore = new FifoSemaphore(1);
    spawn(() -> check(!semaphore.tryAcquire(2, Stage.BRIEFLY, NANOSECONDS), "took 2 of 1"));
    spawn(() -> semaphore.acquire());
    finishWith(0, semaphore);
  }

  private static void bigRequestIsNotRobbed() {
    FifoSemaphore semaphore = new FifoSemaphore(0);
    spawn(() -> semaphore.acquire(2));
    Stage.until(() -> semaphore.hasQueuedThreads());
    spawn(
        () -> {
          semaphore.release();
          check(semaphore.drainPermits() == 0, "drained a waiter's permit");
        });
    semaphore.release();
    check(!semaphore.tryAcquire(), "took a waiter's permit");
    finishWith(0, semaphore);
  }

  /** A releaser may judge its permit against a head that is just leaving. */
  private static void mixedSizes() {
    FifoSemaphore semaphore = new FifoSemaphore(0);
    spawn(() -> semaphore.acquire(2));
    spawn(() -> semaphore.acquire());
    spawn(() -> semaphore.release(2));
    semaphore.release();
    finishWith(0, semaphore);
  }

  /** A request may come during each of a server's passes, until it leaves the next to the head. */
  private static void serverTires() throws InterruptedException {
    FifoSemaphore semaphore = new FifoSemaphore(0);
    Player head = spawn(() -> semaphore.acquire());
    Stage.until(() -> head.getState() == Thread.State.WAITING);
    Script request = () -> check(!semaphore.acquireAsync(2, Runnable::run).isDone(), "took 2 of 1");
    spawn(request);
    for (int i = 0; i < 3; i++) {
      Stage.yieldToOthers();
      request.run();
    }
    semaphore.release();
  }

  private static void reduceAgainstGrant() {
    FifoSemaphore semaphore = new FifoSemaphore(0);
    spawn(() -> semaphore.acquire());
    spawn(() -> semaphore.reducePermits(1));
    semaphore.release();
    semaphore.release();
    finishWith(0, semaphore);
  }

  private static void finishWith(int permits, CountingSemaphore semaphore) {
    Stage.joinAll();
    check(semaphore.getQueueLength() == 0, "a ghost is left in line");
    check(semaphore.availablePermits() == permits, "a permit was lost or doubled");
    check(semaphore.tryAcquire() == (permits > 0), "the count and tryAcquire disagree");
  }
}
