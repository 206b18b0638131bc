package io.starvefree.tests.hostile;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.starvefree.lab.check.scenarios.Stage;
import io.starvefree.lab.check.scenarios.Subject;
import io.starvefree.lab.check.threads.Actor;
import io.starvefree.lab.check.threads.Await;
import io.starvefree.lab.check.threads.Pending;
import io.starvefree.lab.check.threads.Step;
import io.starvefree.tests.support.Primitive;
import io.starvefree.tests.support.Primitive.Kind;
import java.lang.ref.Reference;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/**
 * A full heap loses no wake-up, and does no lasting harm. Each case has a fresh copy of the code.
 */
class FullHeapTest {
  /** Without the second, a full collection may leave garbage that a later one frees. */
  private static final String[] SMALL_HEAP = {
    "-Xmx12m", "-XX:MarkSweepDeadRatio=0", "-XX:-UseTLAB"
  };

  @TestFactory
  Stream<DynamicTest> aLongLineDrains() throws Exception {
    return Batch.run(LongLine.class, SMALL_HEAP);
  }

  @TestFactory
  Stream<DynamicTest> waitsWorkAfterTheFirstHasMetAFullHeap() throws Exception {
    return Batch.run(FirstWait.class, SMALL_HEAP);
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
    private FirstWait() {}

    public static void main(String[] args) {
      // Park first: only the first case can spoil a class of the JDK that park alone uses.
      for (Primitive primitive : Samples.withConditions()) {
        Batch.report(primitive, () -> onALock(primitive));
      }
      for (Primitive primitive : Samples.each()) {
        if (primitive.kind() == Kind.PARK_MUTEX) {
          Batch.report(primitive + ", condition", () -> onACondition(primitive));
        } else if (!primitive.kind().isReentrant()) {
          Batch.report(primitive, () -> onALock(primitive));
        }
      }
    }

    private static void onALock(Primitive primitive) throws Exception {
      Sandbox sandbox = Sandbox.plain();
      Subject subject = sandbox.subject(primitive);
      try (Stage stage = new Stage(subject)) {
        Actor holder = stage.cast().actor("holder");
        holder.run(subject.write()::lock);
        AtomicBoolean waiting = new AtomicBoolean(true);
        Thread waiter = Thread.currentThread();
        // Links the holder's code while there is room.
        holder.run(() -> letIn(Thread.currentThread(), subject.write(), waiting, 1));
        holder.run(subject.write()::lock);
        Step pass = () -> Stage.pass(subject.read());
        Pending<?> turns = holder.start(() -> letIn(waiter, subject.write(), waiting, 2_000));
        try {
          asMemoryReturns(pass);
        } finally {
          waiting.set(false);
        }
        turns.get();
        stage.expectFree();
      }
      Waits.inEveryWay(subject);
      Waits.inEveryWay(sandbox.subject(primitive));
    }

    /** Unlocks once the waiter has parked or stopped trying, or in the end if it only polls. */
    private static void letIn(Thread waiter, Lock held, AtomicBoolean waiting, int millis) {
      long end = System.nanoTime() + millis * 1_000_000L;
      while (waiting.get() && !Batch.isParked(waiter) && end - System.nanoTime() > 0) {
        LockSupport.parkNanos(1_000_000);
      }
      held.unlock();
    }

    private static void onACondition(Primitive primitive) throws Exception {
      Subject subject = Sandbox.plain().subject(primitive);
      Lock lock = subject.write();
      Condition condition = lock.newCondition();
      lock.lock();
      asMemoryReturns(() -> condition.awaitNanos(1_000_000));
      lock.unlock();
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
