package io.starvefree.simulator;

import static io.starvefree.simulator.Searches.assertEnds;
import static io.starvefree.simulator.Searches.assertFails;
import static io.starvefree.simulator.Searches.assertPasses;
import static io.starvefree.simulator.Searches.outcomes;
import static io.starvefree.simulator.Threads.race;
import static io.starvefree.simulator.Threads.start;
import static io.starvefree.simulator.Threads.startDaemon;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assertions.fail;

import java.util.List;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ThreadFactory;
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

  static final class Flags {
    final int[] table = {1, 2, 3};
    boolean stop;
    volatile boolean properStop;
    volatile int step = 1;
    int turns;
  }

  private static void stopAfterAWhile(Flags flags, Threads.Body loop) throws InterruptedException {
    start(loop);
    Thread.sleep(1_000);
    flags.stop = true;
    flags.properStop = true;
  }

  @Test
  void aLoopOnAPlainFlagMayNeverEnd() {
    String hoisted = "spins for ever, since a compiler may hoist its plain read of 'Flags.stop'";
    Report report =
        assertFails(
            hoisted,
            () -> {
              Flags flags = new Flags();
              start(() -> flags.stop = true);
              while (!flags.stop) {}
            });
    assertTrue(report.story().stream().anyMatch(Step::stale), report::toString);
    assertFails(
        hoisted,
        () -> {
          Flags flags = new Flags();
          stopAfterAWhile(
              flags,
              () -> {
                while (!flags.stop) {
                  flags.turns++;
                }
              });
        });
    assertFails(
        hoisted,
        () -> {
          Flags flags = new Flags();
          start(() -> flags.stop = true);
          for (long naps = 0; !flags.stop; naps++) {
            Thread.sleep(naps % 2);
          }
        });
  }

  @Test
  void aBusyLoopOnAVolatileFlagEnds() {
    new Simulator()
        .runs(10)
        .run(
            () -> {
              Flags flags = new Flags();
              stopAfterAWhile(
                  flags,
                  () -> {
                    while (!flags.properStop) {
                      flags.turns++;
                    }
                  });
            })
        .assertPassed();
  }

  @Test
  void aLongSumIsNoEndlessSpin() {
    Report report =
        new Simulator()
            .run(
                () -> {
                  Flags flags = new Flags();
                  long sum = 0;
                  for (int turn = 0; turn < 2_000_000; turn += flags.step) {
                    for (int value : flags.table) {
                      sum += value;
                    }
                  }
                  assertEquals(12_000_000, sum);
                });
    assertEnds(Report.Verdict.OVER_LIMIT, "1,000,000 steps that changed nothing", report);
  }

  @Test
  void aSpinThatCountsItsTurnsIsOne() {
    assertFails(
        "main spins for ever",
        () -> {
          Flags flags = new Flags();
          long turns = 0;
          while (!flags.properStop) {
            turns++;
          }
          assertTrue(turns >= 0);
        });
  }

  @Test
  void aThreadNotifiesItsOwnMonitorAsItEnds() {
    assertPasses(
        () -> {
          Latch latch = new Latch();
          Thread thread = start(() -> latch.open = true);
          synchronized (thread) {
            while (thread.isAlive()) {
              thread.wait();
            }
          }
          assertTrue(latch.open);
        });
    assertPasses(
        () -> {
          Thread thread = start(() -> {});
          synchronized (thread) {
            thread.join();
          }
        });
  }

  @Test
  void anIdleDaemonDoesNotKeepARunGoing() {
    assertPasses(() -> startDaemon(new Latch()::await));
    assertPasses(() -> startDaemon(() -> parkUntil(() -> false)));
    assertEquals(
        Set.of("42"),
        outcomes(
            () -> {
              ThreadFactory daemons =
                  task -> {
                    Thread thread = new Thread(task);
                    thread.setDaemon(true);
                    return thread;
                  };
              return Executors.newFixedThreadPool(1, daemons).submit(() -> 42).get();
            }));
    assertFails("is parked for ever", () -> Executors.newFixedThreadPool(1).execute(() -> {}));
  }

  @Test
  void aDaemonStillFailsWhenItThrowsOrIsWaitedFor() {
    assertFails("planted", () -> startDaemon(() -> fail("planted")));
    assertFails(
        "thread 1 is parked for ever",
        () -> {
          AtomicBoolean go = new AtomicBoolean();
          Latch done = new Latch();
          startDaemon(
              () -> {
                parkUntil(go::get);
                done.open(true);
              });
          go.set(true);
          done.await();
        });
  }

  @Test
  void aWaitOrAParkMayEndForNoReason() {
    Report report =
        assertFails(
            "woke early",
            () -> {
              Latch latch = new Latch();
              start(() -> latch.open(true));
              synchronized (latch) {
                if (!latch.open) {
                  latch.wait();
                }
                assertTrue(latch.open, "woke early");
              }
            });
    assertTrue(report.toString().contains("wakes for no reason"), report::toString);
    assertFails(
        "woke early",
        () -> {
          AtomicBoolean go = new AtomicBoolean();
          Thread waiter =
              start(
                  () -> {
                    LockSupport.park();
                    assertTrue(go.get(), "woke early");
                  });
          go.set(true);
          LockSupport.unpark(waiter);
        });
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
