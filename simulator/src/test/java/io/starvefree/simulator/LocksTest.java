package io.starvefree.simulator;

import static io.starvefree.simulator.Searches.assertEnds;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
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

  /** The filter lock, which for two threads is Peterson's. */
  static class Filter {
    final AtomicIntegerArray level;
    final AtomicIntegerArray victim;

    Filter(int threads) {
      level = new AtomicIntegerArray(threads);
      victim = new AtomicIntegerArray(threads);
    }

    void lock(int me) {
      for (int at = 1; at < level.length(); at++) {
        announce(me, at);
        for (int other = 0; other < level.length(); other++) {
          while (other != me && level.get(other) >= at && victim.get(at) == me) {
            Thread.onSpinWait();
          }
        }
      }
    }

    void announce(int me, int at) {
      level.set(me, at);
      victim.set(at, me);
    }

    void unlock(int me) {
      level.set(me, 0);
    }
  }

  /** Its reads can pass its writes. */
  static final class ReleasingFilter extends Filter {
    ReleasingFilter(int threads) {
      super(threads);
    }

    @Override
    void announce(int me, int at) {
      level.setRelease(me, at);
      victim.setRelease(at, me);
    }
  }

  /** Peterson's lock, which numbers the threads as they come. */
  static class Peterson extends Bare {
    private static final AtomicInteger NEXT = new AtomicInteger();
    private static final ThreadLocal<Integer> ME = ThreadLocal.withInitial(NEXT::getAndIncrement);

    private final Filter filter = new Filter(2);

    int me() {
      return ME.get();
    }

    @Override
    public void lock() {
      filter.lock(me());
    }

    @Override
    public void unlock() {
      filter.unlock(me());
    }
  }

  static final class PetersonById extends Peterson {
    @Override
    @SuppressWarnings("deprecation") // Java 17 has no threadId.
    int me() {
      return (int) (Thread.currentThread().getId() % 2);
    }
  }

  @ParameterizedTest
  @ValueSource(classes = {Peterson.class, PetersonById.class})
  void aLockForTwoPassesOnlyWithTwo(Class<?> type) {
    Simulator simulator = new Simulator().runs(200);
    assertEnds(Report.Verdict.FAIL, "in the scenario exclusion", simulator.lock(type));
    simulator.threads(2).lock(type).assertPassed();
  }

  @Test
  void aTextbookLockIsToldItsThreadsAndTheirNumbers() {
    Simulator simulator = new Simulator().runs(200);
    assertEnds(Report.Verdict.REFUSED, "how many threads", simulator.lock(() -> new Filter(2)));
    simulator.threads(2).lock(Filter.class).assertPassed();
    assertEnds(Report.Verdict.FAIL, "pair-exclusion", simulator.lock(ReleasingFilter.class));
    simulator.threads(3).lock(Filter.class).assertPassed();
    assertEnds(Report.Verdict.FAIL, "IndexOutOfBounds", simulator.lock(() -> new Filter(2)));
    assertThrows(IllegalArgumentException.class, () -> simulator.threads(1));
    assertThrows(IllegalArgumentException.class, () -> simulator.threads(5));
  }

  @Test
  void thePairsScenariosPassAndFailOtherLocksToo() {
    Simulator pairs = new Simulator().runs(400).threads(2);
    Report report = pairs.lock(ReentrantReadWriteLock.class);
    report.assertPassed();
    assertEquals(List.of(), report.skipped());
    assertEnds(Report.Verdict.FAIL, "a race", pairs.lock(OpaqueUnlock.class));
    assertEnds(
        Report.Verdict.FAIL, "pair-sections", pairs.lock(() -> (Consumer<Runnable>) Runnable::run));
  }

  @Test
  void whatIsNoLockIsRefused() {
    assertEnds(Report.Verdict.REFUSED, "neither a Lock nor", SIMULATOR.lock(Object.class));
    assertEnds(Report.Verdict.REFUSED, "no constructor", SIMULATOR.lock(Lock.class));
  }
}
