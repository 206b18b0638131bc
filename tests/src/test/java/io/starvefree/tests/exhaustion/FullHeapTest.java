package io.starvefree.tests.exhaustion;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.starvefree.lab.check.scenarios.Stage;
import io.starvefree.lab.check.scenarios.Subject;
import io.starvefree.lab.check.threads.Actor;
import io.starvefree.lab.check.threads.Await;
import io.starvefree.lab.check.threads.Pending;
import io.starvefree.lab.check.threads.Step;
import io.starvefree.tests.sandbox.Hooks;
import io.starvefree.tests.sandbox.Sandbox;
import io.starvefree.tests.support.Ballast;
import io.starvefree.tests.support.Batch;
import io.starvefree.tests.support.Primitive;
import io.starvefree.tests.support.Primitive.Kind;
import io.starvefree.tests.support.Primitives;
import io.starvefree.tests.support.Samples;
import io.starvefree.tests.support.Waits;
import java.lang.ref.Reference;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * A full heap loses no wake-up, and does no lasting harm. Each case has a fresh copy of the code.
 */
@SuppressWarnings("WaitNotInLoop") // Each await is one step under test.
class FullHeapTest {
  /** Without the second, a full collection may leave garbage that a later one frees. */
  static final String[] SMALL_HEAP = {"-Xmx12m", "-XX:MarkSweepDeadRatio=0", "-XX:-UseTLAB"};

  @TestFactory
  Stream<DynamicTest> aLongLineDrains() throws Exception {
    return Batch.run(LongLine.class, SMALL_HEAP);
  }

  @TestFactory
  Stream<DynamicTest> waitsWorkAfterTheFirstHasMetAFullHeap() throws Exception {
    return Batch.run(FirstWait.class, SMALL_HEAP);
  }

  /** A real heap seldom runs out at just that moment. */
  @ParameterizedTest
  @MethodSource(Samples.EACH)
  void noInitialiserCanSpoilLaterWaits(Primitive primitive) throws Exception {
    Subject subject = Sandbox.hooked().subject(primitive);
    Runnable noRoom =
        () -> {
          throw new OutOfMemoryError("planted");
        };
    try (Stage stage = new Stage(subject)) {
      Actor holder = stage.cast().actor("holder");
      Actor first = stage.cast().actor("the first to wait");
      first.run(() -> Hooks.BEFORE_INITIALISER.set(noRoom));
      // Each of these may throw.
      first.start(() -> Stage.pass(subject.read())).thrown();
      holder.run(subject.write()::lock);
      first.start(() -> subject.write().tryLock(1, MILLISECONDS)).thrown();
      Pending<?> wait = first.start(() -> Stage.pass(subject.read()));
      Await.until("a wait", () -> wait.isDone() || wait.isParked());
      holder.run(subject.write()::unlock);
      wait.thrown();
      if (primitive.kind().isReentrant()) {
        first.start(() -> awaitBriefly(subject.write())).thrown();
      }
    }
    Waits.inEveryWay(subject);
    if (primitive.kind().isReentrant()) {
      Waits.onACondition(subject.write());
    }
  }

  private static void awaitBriefly(Lock lock) throws InterruptedException {
    Condition condition = lock.newCondition();
    lock.lock();
    try {
      assertFalse(condition.await(1, MILLISECONDS));
    } finally {
      lock.unlock();
    }
  }

  static final class LongLine {
    private static final int THREADS = 200;

    private final AtomicInteger finished = new AtomicInteger();
    private final AtomicInteger failed = new AtomicInteger();

    /** Keeps the threads alive, since one that ended would free memory. */
    private volatile boolean over;

    public static void main(String[] args) {
      // Links this class's own code while there is room.
      Lock jdk = new ReentrantLock();
      new LongLine().drain(new Subject(jdk, jdk, () -> 0, Await.LIMIT), false);
      for (Primitive primitive : Samples.each()) {
        Batch.report(
            primitive, () -> new LongLine().drain(Sandbox.plain().subject(primitive), true));
      }
    }

    private void drain(Subject subject, boolean onAFullHeap) {
      subject.write().lock();
      List<Thread> line = new ArrayList<>();
      for (int i = 0; i < THREADS; i++) {
        line.add(Batch.daemon(() -> takeATurn(subject.write())));
      }
      Await.until("the line to form", () -> line.stream().allMatch(Batch::isParked));
      BooleanSupplier drained = () -> finished.get() + failed.get() >= THREADS;
      Await.within(Duration.ofMillis(1), drained);
      try {
        if (onAFullHeap) {
          Ballast.fill();
        }
        subject.write().unlock();
        Await.within(Await.LIMIT, drained);
      } finally {
        Ballast.drop();
        over = true;
        line.forEach(LockSupport::unpark);
      }
      assertEquals(THREADS, finished.get(), failed + " threw; threads that finished");
    }

    private void takeATurn(Lock lock) {
      try {
        Stage.pass(lock);
        finished.incrementAndGet();
      } catch (Throwable failure) {
        failed.incrementAndGet();
      }
      while (!over) {
        LockSupport.park();
      }
    }
  }

  static final class FirstWait {
    private volatile boolean trying;
    private volatile boolean over;

    public static void main(String[] args) {
      // Park first: only the first case can spoil a class of the JDK that park alone uses.
      Primitive mutex = Primitives.where(p -> p.kind() == Kind.PARK_MUTEX).get(0);
      Batch.report(mutex, () -> onALock(mutex));
      Batch.report(mutex + ", condition", () -> onACondition(mutex));
      Set<Class<?>> untried = new HashSet<>(Samples.classes());
      for (Primitive primitive : Samples.each()) {
        if (untried.remove(primitive.factory().get().getClass())
            && !primitive.name().equals(mutex.name())) {
          Batch.report(primitive, () -> onALock(primitive));
        }
      }
    }

    private static void onALock(Primitive primitive) throws Exception {
      Sandbox sandbox = Sandbox.plain();
      Subject subject = sandbox.subject(primitive);
      try (Stage stage = new Stage(subject)) {
        Actor holder = stage.cast().actor("holder");
        FirstWait rehearsal = new FirstWait();
        rehearsal.trying = true;
        // Links the holder's code while there is room.
        holder.run(() -> rehearsal.awaitPark(Thread.currentThread(), 1));
        FirstWait first = new FirstWait();
        Thread waiter = Thread.currentThread();
        Step pass =
            () -> {
              first.trying = true;
              Stage.pass(subject.read());
            };
        holder.run(subject.write()::lock);
        Pending<?> turn =
            holder.start(
                () -> {
                  first.awaitPark(waiter, 2_000);
                  subject.write().unlock();
                });
        try {
          asMemoryReturns(pass);
        } finally {
          first.over = true;
        }
        turn.get();
        stage.expectFree();
      }
      Waits.inEveryWay(subject);
      Waits.inEveryWay(sandbox.subject(primitive));
    }

    /** Returns once the waiter has parked or stopped trying, or in the end if it only polls. */
    private void awaitPark(Thread waiter, int millis) {
      while (!trying && !over) {
        LockSupport.parkNanos(1_000_000);
      }
      long end = System.nanoTime() + millis * 1_000_000L;
      while (!over && !Batch.isParked(waiter) && end - System.nanoTime() > 0) {
        LockSupport.parkNanos(1_000_000);
      }
    }

    private static void onACondition(Primitive primitive) throws Exception {
      Subject subject = Sandbox.plain().subject(primitive);
      Lock lock = subject.write();
      Condition condition = lock.newCondition();
      // A wait that throws may have given up the lock.
      Step release =
          () -> {
            try {
              lock.unlock();
            } catch (IllegalMonitorStateException notHeld) {
              // Then there is nothing to release.
            }
          };
      asMemoryReturns(
          () -> {
            lock.lock();
            try {
              assertTrue(condition.awaitNanos(1_000_000) <= 0);
            } finally {
              release.run();
            }
          });
      Waits.inEveryWay(subject);
      Waits.onACondition(lock);
    }

    /** Repeats a step on a full heap with ever more room, so that it fails ever further in. */
    private static void asMemoryReturns(Step step) throws Exception {
      byte[][] reserve = new byte[14][];
      for (int i = 0; i < reserve.length; i++) {
        reserve[i] = new byte[64 << i];
      }
      try {
        Ballast.fill();
        for (int i = 0; i < reserve.length; i++) {
          try {
            step.run();
            return;
          } catch (OutOfMemoryError | LinkageError | InternalError allowed) {
            reserve[i] = null;
          }
        }
      } finally {
        Ballast.drop();
        Reference.reachabilityFence(reserve);
      }
    }
  }
}
