package io.starvefree.tests.contract;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.starvefree.lab.check.scenarios.Stage;
import io.starvefree.lab.check.threads.Actor;
import io.starvefree.lab.check.threads.Cast;
import io.starvefree.lab.check.threads.Pending;
import io.starvefree.lab.check.threads.Step;
import io.starvefree.lab.simulate.SemaphoreAsLock;
import io.starvefree.tests.sandbox.Hooks;
import io.starvefree.tests.sandbox.Sandbox;
import io.starvefree.tests.support.Primitive;
import io.starvefree.tests.support.Primitive.Kind;
import io.starvefree.tests.support.Primitives;
import io.starvefree.tests.support.Primitives.SemaphoreType;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A try never fails while there is room for everyone. */
class FalseRefusalTest {
  private static final String SEMAPHORES = "io.starvefree.tests.support.Primitives#semaphores";
  private static final int TRIES = 100_000;
  private static final int LOST_STEPS = 200;

  @AutoClose final Cast cast = new Cast();

  @ParameterizedTest
  @MethodSource(SEMAPHORES)
  void amongThreadsThatAcquire(SemaphoreType type) {
    assertNoRefusals(new SemaphoreAsLock(type.factory().apply(1_000)));
  }

  /** A protocol's readers pass through a mutex, at which a try may fail. */
  static List<Primitive> sharedWithoutAMutex() {
    return Primitives.where(p -> p.kind().hasReadSide() && p.kind() != Kind.PROTOCOL);
  }

  @ParameterizedTest
  @MethodSource("sharedWithoutAMutex")
  void amongReaders(Primitive primitive) {
    assertNoRefusals(primitive.subject().read());
  }

  @ParameterizedTest
  @MethodSource(SEMAPHORES)
  void whenATryLosesRaces(SemaphoreType type) throws Exception {
    losingRaces(type, permit -> () -> assertTrue(permit.tryLock(), "refused"));
  }

  @ParameterizedTest
  @MethodSource(SEMAPHORES)
  void whenAnAcquireLosesRaces(SemaphoreType type) throws Exception {
    losingRaces(type, permit -> permit::lockInterruptibly);
  }

  /** As if a thread lost its processor at each of its first steps, while a rival kept trying. */
  private void losingRaces(SemaphoreType type, Function<Lock, Step> form) throws Exception {
    int permits = LOST_STEPS + 2;
    Lock permit = Sandbox.hooked().semaphore(type, permits).write();
    Actor rival = cast.actor("rival");
    Actor loser = cast.actor("loser");
    AtomicInteger refusals = new AtomicInteger();
    Step race =
        () -> {
          for (int i = 0; i <= permits; i++) {
            // It keeps the last, so that a compare-and-set on the count fails.
            if (!permit.tryLock()) {
              refusals.incrementAndGet();
            } else if (i < permits) {
              permit.unlock();
            }
          }
        };
    // Linked now, so that the rival never waits for a class that the loser is initialising.
    rival.run(race);
    AtomicInteger steps = new AtomicInteger(1);
    Runnable preempt =
        () -> {
          if (steps.incrementAndGet() <= LOST_STEPS) {
            rival.run(race);
            // Waiting for the rival may have used up a wake-up that the semaphore sent.
            LockSupport.unpark(Thread.currentThread());
          }
        };
    loser.run(() -> Hooks.BEFORE_CALL.set(preempt));
    loser.run(form.apply(permit));
    assertEquals(0, refusals.get(), "the rival's refusals");
  }

  private void assertNoRefusals(Lock shared) {
    AtomicBoolean over = new AtomicBoolean();
    AtomicInteger refusals = new AtomicInteger();
    Step acquire =
        () -> {
          while (!over.get()) {
            Stage.pass(shared);
          }
        };
    Step attempt =
        () -> {
          for (int i = 0; i < TRIES; i++) {
            if (!Stage.passed(shared, shared.tryLock())) {
              refusals.incrementAndGet();
            }
          }
        };
    List<Pending<Boolean>> acquirers = cast.crowd("acquirer", 2, acquire);
    try {
      cast.crowd("trier", 2, attempt).forEach(Pending::get);
    } finally {
      over.set(true);
    }
    acquirers.forEach(Pending::get);
    assertEquals(0, refusals.get(), "refusals");
  }
}
