package io.starvefree.tests.park.stepped;

import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.starvefree.core.CountingSemaphore;
import io.starvefree.core.Fairness;
import io.starvefree.lab.check.scenarios.Stage;
import io.starvefree.lab.check.threads.Actor;
import io.starvefree.lab.check.threads.Await;
import io.starvefree.lab.check.threads.Cast;
import io.starvefree.lab.check.threads.Pending;
import io.starvefree.tests.support.Subjects;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The thread that serves the line throws, or stalls, at each of its steps. */
class ServingTest {
  private static final String PRIMITIVES =
      "io.starvefree.tests.park.stepped.JoiningTest#primitives";

  private final SteppedLoader loader = new SteppedLoader();

  @ParameterizedTest
  @MethodSource(PRIMITIVES)
  void theLineMovesWhereverAReleaseThrows(JoiningTest.Factory factory) throws Exception {
    for (boolean read : new boolean[] {false, true}) {
      int step = 0;
      while (releaseFailing(factory, read, ++step, 1)) {}
      assertTrue(step > 30, "only " + step + " steps were staged");
    }
  }

  /** As when the stack has run out: the pass that is made again fails too. */
  @ParameterizedTest
  @MethodSource(PRIMITIVES)
  void theHeadTakesOverFromAServerThatKeepsThrowing(JoiningTest.Factory factory) throws Exception {
    int step = 0;
    while (releaseFailing(factory, false, ++step, Integer.MAX_VALUE)) {}
    assertTrue(step > 20, "only " + step + " steps were staged");
  }

  /** Its passes admit an arrival and remove a canceller, which no release's pass does here. */
  @ParameterizedTest
  @MethodSource(PRIMITIVES)
  void theLineMovesWhereverATimedWaitersPassThrows(JoiningTest.Factory factory) throws Exception {
    int step = 0;
    for (boolean thrown = true; thrown; ) {
      try (Stage stage = new Stage(Subjects.of(factory.create(loader)))) {
        Lock write = stage.subject().write();
        Actor holder = stage.cast().actor("holder");
        Actor timed = stage.cast().actor("timed");
        holder.run(write::lock);
        Pending<?> ahead = stage.queue(stage.cast().actor("ahead"), () -> Stage.pass(write));
        AtomicReference<String> site = fail(timed, ServingTest::isInAPass, ++step, 1);
        thrown = timed.startCall(() -> write.tryLock(1, NANOSECONDS)).thrown() != null;
        Pending<?> behind = stage.cast().actor("behind").start(() -> Stage.pass(write)).parked();
        holder.run(write::unlock);
        expectAllServed(stage, List.of(ahead, behind), site);
      }
    }
    assertTrue(step > 40, "only " + step + " steps were staged");
  }

  @ParameterizedTest
  @MethodSource(PRIMITIVES)
  void noTimedOrInterruptedCallWaitsForAStalledServer(JoiningTest.Factory factory)
      throws Exception {
    try (Stage stage = new Stage(Subjects.of(factory.create(loader)))) {
      Lock write = stage.subject().write();
      Actor holder = stage.cast().actor("holder");
      Actor server = stage.cast().actor("server");
      Actor other = stage.cast().actor("other");
      holder.run(write::lock);
      assertFalse(other.ask(() -> write.tryLock(1, NANOSECONDS)));
      // Each pass meets new requests, so the server tires; and at each it stands still for them.
      AtomicInteger passes = new AtomicInteger();
      Steps.beforeEachCall(
          server.thread(),
          site -> {
            if (site.matches(".*Pass.run .* removeCancelled") && passes.incrementAndGet() <= 8) {
              assertFalse(other.ask(() -> write.tryLock(1, NANOSECONDS)));
              Pending<?> wait = other.start(write::lockInterruptibly).parked();
              other.interrupt();
              wait.threw(InterruptedException.class);
            }
          });
      Pending<?> serving = server.start(() -> Stage.pass(write));
      Await.until("the server's passes", () -> passes.get() > 8 || serving.isDone());
      holder.run(write::unlock);
      serving.get();
      stage.expectFree();
    }
  }

  /** As under BlockHound. The server tires, and no waiter has a thread that could take over. */
  @Test
  void aServerThatMayNotSpinStillServesALongLine() throws Exception {
    Object semaphore = loader.semaphoreOfOne();
    Class<?> type = semaphore.getClass();
    Method ask = type.getMethod("acquireAsync", int.class, Executor.class);
    for (int request = 0; request <= 1_000; request++) {
      ask.invoke(semaphore, 1, (Executor) Runnable::run);
    }
    try (Cast cast = new Cast()) {
      Actor loop = cast.actor("event loop");
      AtomicReference<String> refused =
          fail(loop, site -> site.endsWith("onSpinWait"), 1, Integer.MAX_VALUE);
      loop.run(() -> type.getMethod("release", int.class).invoke(semaphore, 1_000));
      assertNotNull(refused.get(), "the server did not tire");
    }
    assertEquals(0, ((CountingSemaphore) semaphore).getQueueLength());
  }

  @Test
  void anAwaitWhoseParkThrowsKeepsTheInterruptAndTheLock() throws Exception {
    Lock lock = (Lock) loader.lock("StarveFreeLock", Fairness.fifo());
    Condition condition = lock.newCondition();
    try (Cast cast = new Cast()) {
      Actor waiter = cast.actor("waiter");
      waiter.run(lock::lock);
      fail(waiter, site -> site.endsWith("Platform.park #1 park"), 1, 1);
      assertTrue(
          waiter.ask(
              () -> {
                Thread.currentThread().interrupt();
                assertThrows(StackOverflowError.class, condition::awaitUninterruptibly);
                return Thread.interrupted();
              }));
      waiter.run(lock::unlock);
    }
  }

  /** Returns whether the release got as far as the given step. */
  private boolean releaseFailing(JoiningTest.Factory factory, boolean read, int step, int times)
      throws Exception {
    try (Stage stage = new Stage(Subjects.of(factory.create(loader)))) {
      Lock held = read ? stage.subject().read() : stage.subject().write();
      Actor holder = stage.cast().actor("holder");
      holder.run(held::lock);
      List<Pending<?>> waits = new ArrayList<>();
      for (Lock wanted :
          read
              ? List.of(stage.subject().write(), stage.subject().write())
              : List.of(stage.subject().read(), stage.subject().read(), held)) {
        waits.add(stage.queue(stage.cast().actor("waiter"), () -> Stage.pass(wanted)).parked());
      }
      Predicate<String> sites = times == 1 ? site -> true : ServingTest::isInAPass;
      AtomicReference<String> site = fail(holder, sites, step, times);
      boolean thrown = holder.start(held::unlock).thrown() != null;
      Steps.forget(holder.thread());
      if (thrown && !site.get().contains("released")) {
        holder.run(held::unlock);
      }
      expectAllServed(stage, waits, site);
      return site.get() != null;
    }
  }

  private static boolean isInAPass(String site) {
    return site.matches(".*(\\.line\\.Pass|Arrivals\\.|\\.gate\\.|jctools.*(Poll|Peek|Consumer)).*")
        && StackWalker.getInstance()
            .walk(
                frames ->
                    frames.anyMatch(
                        frame ->
                            frame.getMethodName().equals("run")
                                && frame.getClassName().endsWith(".Pass")));
  }

  /**
   * Makes an actor's steps throw, from the given one on. The answer names the first that did, and
   * says "released" if the actor had given its share back by then.
   */
  private static AtomicReference<String> fail(
      Actor actor, Predicate<String> sites, int step, int times) {
    AtomicReference<String> first = new AtomicReference<>();
    AtomicInteger steps = new AtomicInteger();
    AtomicReference<String> released = new AtomicReference<>("");
    Steps.beforeEachCall(
        actor.thread(),
        site -> {
          int past = sites.test(site) ? steps.incrementAndGet() - step : -1;
          if (past >= 0 && past < times) {
            first.compareAndSet(null, site + released.get());
            throw new StackOverflowError("staged at " + site);
          }
          if (site.matches(".*(addToWord .* getAndAdd|ReaderSlots.clear .* setVolatile)")) {
            released.set(", once released");
          }
        });
    return first;
  }

  private static void expectAllServed(
      Stage stage, List<Pending<?>> waits, AtomicReference<String> site) {
    try {
      waits.forEach(Pending::get);
      stage.expectFree();
    } catch (AssertionError failure) {
      throw new AssertionError("after a throw at " + site, failure);
    }
  }
}
