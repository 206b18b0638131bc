package io.starvefree.simulator;

import static io.starvefree.simulator.Searches.assertEnds;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The scenarios for a user's lock pass right locks, and fail broken ones. */
class LocksTest {
  private static final Simulator SIMULATOR = new Simulator().runs(400);

  /** A spin lock with nothing optional. */
  static class Bare implements Lock {
    final AtomicBoolean held = new AtomicBoolean();

    @Override
    public void lock() {
      while (!held.compareAndSet(false, true)) {
        Thread.onSpinWait();
      }
    }

    @Override
    public void unlock() {
      held.setRelease(false);
    }

    @Override
    public void lockInterruptibly() {
      throw new UnsupportedOperationException();
    }

    @Override
    public boolean tryLock() {
      throw new UnsupportedOperationException();
    }

    @Override
    public boolean tryLock(long time, TimeUnit unit) {
      throw new UnsupportedOperationException();
    }

    @Override
    public Condition newCondition() {
      throw new UnsupportedOperationException();
    }
  }

  /** Right on x86, and wrong on ARM. */
  static final class OpaqueUnlock extends Bare {
    @Override
    public void unlock() {
      held.setOpaque(false);
    }
  }

  /** Its unlock can miss a waiter that misses the unlock. */
  static final class LosesWakeUps extends Bare {
    private final Queue<Thread> waiters = new ConcurrentLinkedQueue<>();

    @Override
    public void lock() {
      waiters.add(Thread.currentThread());
      while (!held.compareAndSet(false, true)) {
        LockSupport.park();
      }
      waiters.remove(Thread.currentThread());
    }

    @Override
    public void unlock() {
      super.unlock();
      LockSupport.unpark(waiters.peek());
    }
  }

  @ParameterizedTest
  @ValueSource(classes = {ReentrantLock.class, ReentrantReadWriteLock.class})
  void theJdksLocksPass(Class<?> type) {
    Report report = SIMULATOR.lock(type);
    report.assertPassed();
    assertEquals(List.of(), report.skipped());
    assertFalse(report.complete());
  }

  @Test
  void unsupportedMethodsAreSkipped() {
    Report report = SIMULATOR.lock(Bare.class);
    report.assertPassed();
    assertEquals(
        List.of(
            "try-against-unlock",
            "timeout-against-grant",
            "neighbours-give-up",
            "interrupt-against-grant",
            "condition"),
        report.skipped());
  }

  @Test
  void aWeakUnlockIsARace() {
    Report report =
        assertEnds(
            Report.Verdict.FAIL, "a race on the guarded field", SIMULATOR.lock(OpaqueUnlock.class));
    assertTrue(report.toString().contains("opaque write held = false"), report::toString);
  }

  @Test
  void aLostWakeUpIsFoundAndItsSeedReplaysIt() {
    Report report = new Simulator().seed(7).lock(LosesWakeUps.class);
    assertEnds(Report.Verdict.FAIL, "is parked for ever", report);
    assertTrue(report.story().stream().anyMatch(Step::stale), report::toString);
    assertEquals(report, new Simulator().seed(7).lock(LosesWakeUps.class));
  }

  @Test
  void aRunnerOfSectionsIsALockToo() {
    assertEnds(
        Report.Verdict.FAIL, "sections", SIMULATOR.lock(() -> (Consumer<Runnable>) Runnable::run));
  }

  @Test
  void whatIsNoLockIsRefused() {
    assertEnds(Report.Verdict.REFUSED, "neither a Lock nor", SIMULATOR.lock(Object.class));
    assertEnds(Report.Verdict.REFUSED, "no constructor", SIMULATOR.lock(Lock.class));
  }
}
