package io.starvefree.tests.containers;

import static java.util.concurrent.TimeUnit.HOURS;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.starvefree.core.CountingSemaphore;
import io.starvefree.core.protocol.ServiceQueueReadWriteLock;
import io.starvefree.core.protocol.SplitCounterReadWriteLock;
import io.starvefree.core.protocol.WriterPreferenceReadWriteLock;
import io.starvefree.lab.check.scenarios.Stage;
import io.starvefree.lab.check.scenarios.Subject;
import io.starvefree.lab.check.threads.Actor;
import io.starvefree.lab.check.threads.Await;
import io.starvefree.lab.check.threads.Cast;
import io.starvefree.lab.check.threads.Pending;
import io.starvefree.lab.check.threads.Step;
import io.starvefree.tests.support.Batch;
import io.starvefree.tests.support.Primitive;
import io.starvefree.tests.support.Primitives;
import io.starvefree.tests.support.Primitives.SemaphoreType;
import io.starvefree.tests.support.Subjects;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import reactor.blockhound.BlockHound;
import reactor.blockhound.BlockingMethod;
import reactor.blockhound.BlockingOperationError;

/** BlockHound makes an event loop's spins, yields and parks throw. No lock is the worse for it. */
class BlockHoundTest {
  @TestFactory
  Stream<DynamicTest> onAnEventLoop() throws Exception {
    return Batch.run(
        Watched.class,
        "-XX:+AllowRedefinitionToAddDeleteMethods",
        "-XX:+EnableDynamicAgentLoading",
        "-Djdk.attach.allowAttachSelf=true");
  }

  /** Refusing parks alone lets a wait get as far as its park. */
  private enum Refused {
    EVERYTHING,
    PARKS
  }

  static final class Watched {
    private static final String LOOP = "event loop";
    private static final int TRIES = 2_000;

    /** Set only during a step, since an actor parks between its steps. */
    private static final ThreadLocal<Refused> REFUSED = new ThreadLocal<>();

    private static final AtomicInteger REFUSALS = new AtomicInteger();

    private Watched() {}

    public static void main(String[] args) {
      BlockHound.builder()
          .nonBlockingThreadPredicate(others -> others.or(t -> t.getName().equals(LOOP)))
          .blockingMethodCallback(Watched::refuse)
          .install();
      for (Primitive primitive : Primitives.all()) {
        Batch.report(primitive + ", made on a loop", () -> madeOnALoop(primitive));
        Batch.report(primitive + ", loops that only try", () -> loopsOnlyTry(primitive));
        Batch.report(primitive + ", an unlock with a waiter", () -> unlockWithAWaiter(primitive));
        for (Refused refused : Refused.values()) {
          Batch.report(primitive + ", refused " + refused, () -> refusedWaits(primitive, refused));
        }
      }
      for (SemaphoreType type : Primitives.semaphores()) {
        String name = " on " + type + ", an unlock while the counter is in use";
        Batch.report(
            "ServiceQueue" + name,
            () -> busyCounter(type, ServiceQueueReadWriteLock::new, 2, Subject::read));
        Batch.report(
            "SplitCounter" + name,
            () -> busyCounter(type, SplitCounterReadWriteLock::new, 1, Subject::read));
        Batch.report(
            "WriterPreference" + name,
            () -> busyCounter(type, WriterPreferenceReadWriteLock::new, 3, Subject::write));
      }
    }

    private static void refuse(BlockingMethod method) {
      Refused refused = REFUSED.get();
      if (refused == Refused.EVERYTHING || (refused != null && method.getName().equals("park"))) {
        REFUSALS.incrementAndGet();
        throw new BlockingOperationError(method);
      }
    }

    private static Pending<Boolean> start(Actor loop, Refused refused, Step step) {
      return loop.start(
          () -> {
            REFUSED.set(refused);
            try {
              step.run();
            } finally {
              REFUSED.remove();
            }
          });
    }

    /** This comes first, so the primitive's classes are initialised on the loop. */
    private static void madeOnALoop(Primitive primitive) {
      try (Cast cast = new Cast()) {
        Step makeAndTry =
            () -> {
              Lock lock = primitive.subject().write();
              assertTrue(Stage.passed(lock, lock.tryLock()));
            };
        start(cast.actor(LOOP), Refused.EVERYTHING, makeAndTry).get();
      }
    }

    private static void loopsOnlyTry(Primitive primitive) {
      try (Stage stage = primitive.stage()) {
        Subject subject = stage.subject();
        Step tries =
            () -> {
              for (int i = 0; i < TRIES; i++) {
                Lock side = i % 16 == 0 ? subject.write() : subject.read();
                Stage.passed(side, side.tryLock());
              }
            };
        Stream.generate(() -> start(stage.cast().actor(LOOP), Refused.EVERYTHING, tries))
            .limit(3)
            .toList()
            .forEach(Pending::get);
        stage.expectFree();
      }
    }

    private static void unlockWithAWaiter(Primitive primitive) {
      try (Stage stage = primitive.stage()) {
        Subject subject = stage.subject();
        Actor loop = stage.cast().actor(LOOP);
        Actor waiter = stage.cast().actor("waiter");
        for (Lock held : List.of(subject.write(), subject.read())) {
          loop.run(held::lock);
          Pending<Boolean> wait = stage.queue(waiter, () -> Stage.pass(subject.write()));
          start(loop, Refused.EVERYTHING, held::unlock).get();
          wait.get();
        }
        stage.expectFree();
      }
    }

    private static void refusedWaits(Primitive primitive, Refused refused) {
      try (Stage stage = primitive.stage()) {
        Subject subject = stage.subject();
        refusedWaits(stage, subject.write(), subject.write(), refused);
        if (subject.hasReadSide()) {
          refusedWaits(stage, subject.write(), subject.read(), refused);
          refusedWaits(stage, subject.read(), subject.write(), refused);
        }
      }
    }

    /** The loop is refused at the head of the line, and then behind another waiter. */
    private static void refusedWaits(Stage stage, Lock held, Lock wanted, Refused refused) {
      Actor holder = stage.cast().actor("holder");
      Actor loop = stage.cast().actor(LOOP);
      List<Step> forms =
          List.of(wanted::lock, wanted::lockInterruptibly, () -> wanted.tryLock(1, HOURS));
      List<Pending<Boolean>> waiters = new ArrayList<>();
      holder.run(held::lock);
      while (waiters.size() < 2) {
        for (Step form : forms) {
          start(loop, refused, form).threw(BlockingOperationError.class);
        }
        int queued = stage.subject().queueLength().getAsInt();
        assertTrue(
            queued <= waiters.size(), queued + " in line, of " + waiters.size() + " waiters");
        waiters.add(stage.queue(stage.cast().actor("waiter"), () -> Stage.pass(wanted)));
      }
      holder.run(held::unlock);
      waiters.forEach(Pending::get);
      stage.expectFree();
    }

    /** Holds the mutex that an unlock needs, until it has been refused two ways to wait. */
    private static void busyCounter(
        SemaphoreType type,
        Function<IntFunction<CountingSemaphore>, ReadWriteLock> protocol,
        int counterMutex,
        Function<Subject, Lock> side) {
      List<CountingSemaphore> parts = new ArrayList<>();
      ReadWriteLock lock =
          protocol.apply(
              permits -> {
                parts.add(type.factory().apply(permits));
                return parts.get(parts.size() - 1);
              });
      try (Stage stage = new Stage(Subjects.of(lock))) {
        Lock held = side.apply(stage.subject());
        Actor loop = stage.cast().actor(LOOP);
        loop.run(held::lock);
        assertTrue(parts.get(counterMutex).tryAcquire());
        REFUSALS.set(0);
        Pending<Boolean> unlock = start(loop, Refused.EVERYTHING, held::unlock);
        Await.until("two refusals", () -> REFUSALS.get() >= 2 || unlock.isDone());
        parts.get(counterMutex).release();
        unlock.get();
        assertEquals(2, REFUSALS.get(), "a thread that may not yield stops trying to");
        stage.expectFree();
      }
    }
  }
}
