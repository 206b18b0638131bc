package io.starvefree.simulator;

import static io.starvefree.simulator.Searches.assertFails;
import static io.starvefree.simulator.Searches.assertPasses;
import static io.starvefree.simulator.Searches.outcomes;
import static io.starvefree.simulator.Threads.race;
import static io.starvefree.simulator.Threads.start;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.Test;

/** Parking, monitors, interrupts and the clock. */
@SuppressWarnings("WaitNotInLoop") // Some of these are wrong on purpose.
class WaitingTest {
  private static void parkUntil(BooleanSupplier condition) {
    while (!condition.getAsBoolean()) {
      LockSupport.park();
    }
  }

  @Test
  void aDroppedUnparkLeavesAThreadParkedForEver() {
    assertFails(
        "thread 1 is parked for ever",
        () -> {
          AtomicBoolean go = new AtomicBoolean();
          start(() -> parkUntil(go::get));
          go.set(true);
        });
  }

  @Test
  void anUnparkOrdersNoMemory() {
    assertPasses(
        () -> {
          AtomicBoolean go = new AtomicBoolean();
          Thread waiter = start(() -> parkUntil(go::get));
          go.set(true);
          LockSupport.unpark(waiter);
        });
    assertFails(
        "is parked for ever",
        () -> {
          AtomicBoolean go = new AtomicBoolean();
          Thread waiter = start(() -> parkUntil(go::getOpaque));
          go.setOpaque(true);
          LockSupport.unpark(waiter);
        });
  }

  @Test
  void aPollerSeesANewWriteInTheEnd() {
    assertPasses(
        () -> {
          AtomicBoolean go = new AtomicBoolean();
          race(() -> spinUntil(go::getOpaque), () -> go.setOpaque(true));
        });
  }

  @Test
  void aSpinThatNeverEndsIsAFault() {
    assertFails("thread 1 spins for ever", () -> start(() -> spinUntil(new AtomicBoolean()::get)));
  }

  private static void spinUntil(BooleanSupplier condition) {
    while (!condition.getAsBoolean()) {
      Thread.onSpinWait();
    }
  }

  @Test
  void aShortParkBothExpiresAndIsCutShort() {
    assertEquals(
        Set.of("false", "true"),
        outcomes(
            () -> {
              Thread self = Thread.currentThread();
              start(() -> LockSupport.unpark(self));
              long start = System.nanoTime();
              LockSupport.parkNanos(50_000_000);
              return System.nanoTime() - start >= 50_000_000;
            }));
  }

  @Test
  void aLongWaitRunsOutOnlyWhenNothingElseCanHappen() {
    assertEquals(
        Set.of("true"),
        outcomes(
            () -> {
              CountDownLatch latch = new CountDownLatch(1);
              start(latch::countDown);
              return latch.await(1, TimeUnit.HOURS);
            }));
    assertEquals(Set.of("false"), outcomes(() -> new CountDownLatch(1).await(1, TimeUnit.HOURS)));
    assertFails("is parked for ever", () -> LockSupport.parkNanos(Long.MAX_VALUE));
  }

  @Test
  void aPollerDoesNotUseUpALongLimitWhileAnotherThreadHasWork() {
    assertEquals(
        Set.of("false"),
        outcomes(
            () -> {
              AtomicBoolean go = new AtomicBoolean();
              Thread poller = start(() -> spinUntil(go::get));
              start(
                  () -> {
                    Thread.sleep(1);
                    go.set(true);
                  });
              poller.join(2_000);
              return poller.isAlive();
            }));
  }

  @Test
  void theClockStartsWhereItIsTold() {
    Report report =
        new Simulator()
            .runs(10)
            .clock(Long.MAX_VALUE - 1_000_000)
            .outcomes(
                () -> {
                  boolean before = System.nanoTime() > 0;
                  Thread.sleep(2);
                  return before && System.nanoTime() < 0;
                });
    assertEquals(List.of("true"), report.outcomes().stream().map(Report.Outcome::text).toList());
  }

  @Test
  void anInterruptEndsEveryKindOfWait() {
    assertPasses(() -> start(() -> parkUntil(Thread::interrupted)).interrupt());
    assertFails(
        "InterruptedException", () -> start(() -> Thread.sleep(Long.MAX_VALUE)).interrupt());
    assertFails(
        "InterruptedException", () -> start(() -> Thread.currentThread().join()).interrupt());
    assertFails("InterruptedException", () -> start(() -> new Latch().await()).interrupt());
  }

  static final class Latch {
    @Guarded boolean open;

    synchronized void await() throws InterruptedException {
      while (!open) {
        wait();
      }
    }

    synchronized void open(boolean forAll) {
      open = true;
      if (forAll) {
        notifyAll();
      } else {
        notify();
      }
    }
  }

  @Test
  void notifyWakesOnlyOne() {
    assertPasses(() -> openForTwo(true));
    assertFails("waits for a notify for ever", () -> openForTwo(false));
  }

  private static void openForTwo(boolean forAll) {
    Latch latch = new Latch();
    start(latch::await);
    start(latch::await);
    latch.open(forAll);
  }

  @Test
  void monitorsTakenInTwoOrdersDeadlock() {
    assertFails(
        "waits for a monitor for ever",
        () -> {
          Latch one = new Latch();
          Latch other = new Latch();
          race(() -> nest(one, other), () -> nest(other, one));
        });
  }

  private static void nest(Latch outer, Latch inner) {
    synchronized (outer) {
      inner.open(true);
    }
  }

  @Test
  void anErrorIsReportedAndNotTheHangThatFollows() {
    assertFails(
        "thread 1 threw java.lang.Error: planted",
        () -> {
          start(
              () -> {
                throw new Error("planted");
              });
          LockSupport.park();
        });
  }

  @Test
  void assertStatementsAreOn() {
    assertFails(
        "AssertionError: planted",
        () -> {
          assert System.nanoTime() < 0 : "planted";
        });
  }

  @Test
  void eachThreadOfEachRunHasItsOwnThreadLocals() {
    assertEquals(
        Set.of("0"),
        outcomes(
            () -> {
              int first = Local.VALUE.get();
              Local.VALUE.set(1);
              start(() -> assertEquals(0, Local.VALUE.get()));
              return first;
            }));
  }

  static final class Local {
    static final ThreadLocal<Integer> VALUE = ThreadLocal.withInitial(() -> 0);
  }

  @Test
  void anExecutorWithItsOwnThreadsRuns() {
    assertEquals(
        Set.of("42"),
        outcomes(
            () -> {
              ExecutorService pool = Executors.newFixedThreadPool(1, Thread::new);
              int answer = pool.submit(() -> 42).get();
              pool.shutdown();
              return answer;
            }));
  }
}
