package io.starvefree.tests.park.stepped;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Named.named;

import io.starvefree.core.Fairness;
import io.starvefree.lab.check.scenarios.Duel;
import io.starvefree.lab.check.scenarios.Stage;
import io.starvefree.lab.check.threads.Actor;
import io.starvefree.lab.check.threads.Await;
import io.starvefree.lab.check.threads.Pending;
import io.starvefree.tests.support.Subjects;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A thread stalls, or runs out of memory, at each point on its way into the line. */
class JoiningTest {
  private final SteppedLoader loader = new SteppedLoader();

  interface Factory {
    Object create(SteppedLoader loader) throws ReflectiveOperationException;
  }

  static List<Named<Factory>> primitives() {
    return List.of(
        named("FifoSemaphore", loader -> loader.semaphoreOfOne()),
        named("StarveFreeSemaphore", loader -> loader.semaphoreOfOne(Fairness.standard())),
        lock("StarveFreeLock", Fairness.fifo()),
        lock("StarveFreeLock", Fairness.standard()),
        lock("StarveFreeReadWriteLock", Fairness.fifo()),
        lock("StarveFreeReadWriteLock", Fairness.standard()),
        lock("SlotsAlwaysOnLock", Fairness.standard()));
  }

  @ParameterizedTest
  @MethodSource("primitives")
  void aReleaseReturnsWhereverAJoinerStallsAndNobodyLosesATurn(Factory factory) throws Exception {
    try (Stage stage = new Stage(Subjects.of(factory.create(loader)))) {
      Duel.playEach(stage, JoiningTest::stallEverywhere);
    }
  }

  @ParameterizedTest
  @MethodSource("primitives")
  void anErrorWhileJoiningLeavesNoGhost(Factory factory) throws Exception {
    try (Stage stage = new Stage(Subjects.of(factory.create(loader)))) {
      Duel.playEach(stage, JoiningTest::failEverywhere);
    }
  }

  /** Any call in a wait can throw, the park included. */
  @ParameterizedTest
  @MethodSource("primitives")
  void aThrowAnywhereInAWaitLeavesNoPlaceBehind(Factory factory) throws Exception {
    try (Stage stage = new Stage(Subjects.of(factory.create(loader)))) {
      Duel.playEach(stage, JoiningTest::throwEverywhere);
    }
  }

  @Test
  @SuppressWarnings("LockNotBeforeTry")
  void anErrorWhileSignallingLosesNoWaiter() throws Exception {
    Lock lock = (Lock) loader.lock("StarveFreeLock", Fairness.fifo());
    Condition condition = lock.newCondition();
    try (Stage stage = new Stage(Subjects.of(lock))) {
      Actor waiter = stage.cast().actor("waiter");
      Actor signaller = stage.cast().actor("signaller");
      int allocation = 0;
      for (boolean failed = true; failed; ) {
        waiter.run(lock::lock);
        Pending<?> wait = waiter.start(condition::await).parked();
        signaller.run(lock::lock);
        failAllocation(signaller, ++allocation);
        failed = signaller.start(condition::signal).thrown() instanceof OutOfMemoryError;
        Steps.forget(signaller.thread());
        signaller.run(lock::unlock);
        wait.get();
        waiter.run(lock::unlock);
        stage.expectFree();
      }
      assertTrue(allocation > 1, "no allocation was made to fail");
    }
  }

  @Test
  void anErrorWhileRejoiningAfterAwaitStillRestoresTheHolds() throws Exception {
    Lock lock = (Lock) loader.lock("StarveFreeLock", Fairness.fifo());
    Condition condition = lock.newCondition();
    try (Stage stage = new Stage(Subjects.of(lock))) {
      Actor waiter = stage.cast().actor("waiter");
      int allocation = 0;
      for (boolean failed = true; failed; ) {
        waiter.run(lock::lock);
        waiter.run(lock::lock);
        failAllocation(waiter, ++allocation);
        failed = waiter.start(() -> condition.awaitNanos(1)).thrown() instanceof OutOfMemoryError;
        Steps.forget(waiter.thread());
        waiter.run(lock::unlock);
        assertFalse(lock.tryLock());
        waiter.run(lock::unlock);
        stage.expectFree();
      }
      assertTrue(allocation > 2, "only the allocation before the release was made to fail");
    }
  }

  private static void stallEverywhere(Duel duel) {
    Actor follower = duel.stage().cast().actor("follower");
    // The first wait also initialises classes, and a stall in that would stop every thread.
    sitesOnTheWayIn(duel);
    int stalls = 0;
    for (String site : sitesOnTheWayIn(duel)) {
      Freeze freeze = Freeze.at(duel.waiter().thread(), site::equals);
      try {
        Pending<?> joiner = duel.waiter().start(() -> Stage.pass(duel.wanted())).parked();
        stalls += freeze.hasCaught() ? 1 : 0;
        Pending<?> behind =
            follower.start(() -> Stage.pass(duel.stage().subject().write())).parked();
        duel.release();
        freeze.thaw();
        joiner.get();
        behind.get();
      } catch (AssertionError failure) {
        throw new AssertionError("with the joiner stalled at " + site, failure);
      }
      duel.hold();
    }
    duel.release();
    assertTrue(stalls > 20, "only " + stalls + " stalls were staged");
  }

  private static void throwEverywhere(Duel duel) {
    Actor follower = duel.stage().cast().actor("follower");
    sitesOnTheWayIn(duel);
    Set<String> sites = sitesOnTheWayIn(duel);
    assertTrue(sites.stream().anyMatch(site -> site.endsWith(" park")), "it did not park");
    // The link cannot throw: the same call has just been made, on a deeper stack.
    sites.removeIf(site -> site.matches(".*(offer .* soNext|\\.soNext .*)"));
    for (String site : sites) {
      Thread thread = duel.waiter().thread();
      Steps.beforeEachCall(
          thread,
          reached -> {
            if (reached.equals(site)) {
              Steps.forget(thread);
              throw new IllegalStateException("staged");
            }
          });
      try {
        Pending<?> wait = duel.waiter().start(() -> Stage.pass(duel.wanted()));
        Await.until("a throw or a park", () -> wait.isDone() || wait.isParked());
        Steps.forget(thread);
        Pending<?> behind =
            follower.start(() -> Stage.pass(duel.stage().subject().write())).parked();
        duel.release();
        wait.thrown();
        behind.get();
        duel.stage().expectFree();
      } catch (AssertionError failure) {
        throw new AssertionError("after a throw at " + site, failure);
      }
      duel.hold();
    }
    duel.release();
  }

  private static Set<String> sitesOnTheWayIn(Duel duel) {
    Set<String> sites = ConcurrentHashMap.newKeySet();
    Steps.beforeEachCall(duel.waiter().thread(), sites::add);
    Pending<?> wait = duel.waiter().start(() -> Stage.pass(duel.wanted())).parked();
    Steps.forget(duel.waiter().thread());
    duel.release();
    wait.get();
    duel.hold();
    return sites;
  }

  private static void failEverywhere(Duel duel) {
    for (int allocation = 1; ; allocation++) {
      Actor joiner = duel.stage().cast().actor("joiner");
      failAllocation(joiner, allocation);
      Pending<?> attempt = joiner.start(() -> Stage.pass(duel.wanted()));
      boolean joined = duel.stage().waits(attempt);
      Steps.forget(joiner.thread());
      duel.release();
      if (joined) {
        attempt.get();
        assertFalse(allocation == 1, "no allocation was made to fail");
        return;
      }
      attempt.threw(OutOfMemoryError.class);
      // Under FIFO a ghost in line would make this fail, though it has no thread to be counted.
      Lock write = duel.stage().subject().write();
      assertTrue(joiner.call(() -> Stage.passed(write, write.tryLock())));
      duel.stage().expectFree();
      duel.hold();
    }
  }

  private static void failAllocation(Actor actor, int number) {
    AtomicInteger allocations = new AtomicInteger();
    Steps.beforeEachAllocation(
        actor.thread(),
        site -> {
          if (!isInitialisingAClass() && allocations.incrementAndGet() == number) {
            throw new OutOfMemoryError("staged at " + site);
          }
        });
  }

  private static boolean isInitialisingAClass() {
    return StackWalker.getInstance()
        .walk(frames -> frames.anyMatch(frame -> frame.getMethodName().equals("<clinit>")));
  }

  private static Named<Factory> lock(String type, Fairness fairness) {
    return named(type + ", " + fairness, loader -> loader.lock(type, fairness));
  }
}
