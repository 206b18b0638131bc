package io.starvefree.tests.park.stepped;

import static java.util.concurrent.TimeUnit.MICROSECONDS;
import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Named.named;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.starvefree.core.CountingSemaphore;
import io.starvefree.core.Fairness;
import io.starvefree.lab.check.scenarios.Stage;
import io.starvefree.lab.check.scenarios.Subject;
import io.starvefree.lab.check.threads.Actor;
import io.starvefree.lab.check.threads.Pending;
import io.starvefree.tests.support.Subjects;
import java.lang.reflect.Method;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.Lock;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The bound, exactly. Each waiter is frozen from when it parks, so nothing that it does can help
 * it, and every count here is the same from run to run.
 */
class BoundTest {
  private static final Fairness FIVE = Fairness.bounded(5, Duration.ofHours(1));
  private static final SteppedLoader LOADER = new SteppedLoader();

  /** How the overtaker asks, and what the waiters want. */
  enum Rival {
    TRY_WRITE_PAST_WRITERS,
    TRY_WRITE_PAST_READERS,
    TRY_READ_PAST_WRITERS,
    TIMED_WRITE_PAST_WRITERS,
    TIMED_READ_PAST_WRITERS;

    Lock own(Subject lock) {
      return name().contains("_READ_") ? lock.read() : lock.write();
    }

    Lock waiters(Subject lock) {
      return name().endsWith("READERS") ? lock.read() : lock.write();
    }

    boolean attempt(Lock side) throws InterruptedException {
      return name().startsWith("TRY") ? side.tryLock() : side.tryLock(20, MICROSECONDS);
    }
  }

  static List<Arguments> cases() {
    List<Arguments> cases = new ArrayList<>();
    for (Rival rival : Rival.values()) {
      for (String type :
          List.of("StarveFreeLock", "StarveFreeReadWriteLock", "SlotsAlwaysOnLock")) {
        cases.add(arguments(named(type, (Callable<?>) () -> LOADER.lock(type, FIVE)), rival));
      }
      for (long start : new long[] {Long.MAX_VALUE - 3, -3, Integer.MAX_VALUE - 3}) {
        cases.add(
            arguments(
                named(
                    "counters from " + start,
                    (Callable<?>) () -> LOADER.lockStartingAt(FIVE, start)),
                rival));
      }
    }
    return cases;
  }

  @ParameterizedTest(name = "{0}: {1}")
  @MethodSource("cases")
  void aSixthOvertakeIsImpossibleAtAnyPosition(Callable<?> factory, Rival rival) throws Exception {
    Object lock = factory.call();
    int[][] gaps = {{0, 0, 0}, {1, 1, 1}, {3, 0, 1}, {0, 4, 0}, {4, 1, 2}, {5, 0, 0}, {2, 2, 9}};
    for (int[] overtakesBetweenArrivals : gaps) {
      List<Integer> suffered = play(lock, rival, overtakesBetweenArrivals);
      assertEquals(5, suffered.get(0), "the policy allows five, so the test should see five");
      assertEquals(5, Collections.max(suffered), suffered::toString);
    }
    Object snapshot = lock.getClass().getMethod("snapshot").invoke(lock);
    assertEquals(5, snapshot.getClass().getMethod("mostOvertakes").invoke(snapshot));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 100, 65_535, 65_536, Integer.MAX_VALUE})
  void everyOtherBoundHoldsToo(int bound) throws Exception {
    Object lock =
        LOADER.lock("StarveFreeReadWriteLock", Fairness.bounded(bound, Duration.ofHours(1)));
    List<Integer> suffered = play(lock, Rival.TRY_WRITE_PAST_WRITERS, new int[] {1});
    assertTrue(Collections.max(suffered) <= bound, suffered::toString);
    assertTrue(suffered.get(0) >= Math.min(bound, 65_535), suffered::toString);
  }

  /** Its word counts only to 255, so a greater bound rests on passes that empty the field. */
  @ParameterizedTest
  @ValueSource(ints = {5, 255, 256, 1_000, 65_535})
  void theSemaphoresBoundIsExactBelowAndAboveItsField(int bound) throws Exception {
    Object semaphore = LOADER.semaphoreOfOne(Fairness.bounded(bound, Duration.ofHours(1)));
    for (int[] gaps : new int[][] {{0, 1}, {bound / 2, 1}, {bound - 1, 0}}) {
      List<Integer> suffered = play(semaphore, Rival.TRY_WRITE_PAST_WRITERS, gaps);
      assertEquals(bound, suffered.get(0), suffered::toString);
      assertEquals(bound, Collections.max(suffered), suffered::toString);
    }
  }

  @Test
  void thoseBehindAWaiterThatGivesUpKeepTheirCount() throws Exception {
    try (Line line =
        new Line(LOADER.lock("StarveFreeReadWriteLock", FIVE), Rival.TRY_WRITE_PAST_WRITERS)) {
      Victim quitter = line.arrive();
      line.overtake(1);
      Victim stayer = line.arrive();
      line.overtake(3);
      quitter.wait.thread().interrupt();
      quitter.freeze.thaw();
      quitter.wait.threw(InterruptedException.class);
      line.waiting.remove(quitter);
      line.drain();
      assertTrue(
          stayer.overtakes >= 3 && stayer.overtakes <= 5,
          "overtaken " + stayer.overtakes + " times");
    }
  }

  @Test
  void overtakingStopsOncePatienceHasRunOut() throws Exception {
    Fairness impatient = Fairness.bounded(60_000, Duration.ofMillis(20));
    for (Rival rival : Rival.values()) {
      try (Line line = new Line(LOADER.lock("StarveFreeReadWriteLock", impatient), rival)) {
        Victim victim = line.arrive();
        line.overtake(3);
        Thread.sleep(25);
        int inTime = victim.overtakes;
        line.drain();
        assertEquals(inTime, victim.overtakes, rival::toString);
      }
    }
  }

  @Test
  void aPassThatLosesItsRaceToShutTheGateGivesOvertakersNoMoreTime() throws Exception {
    CountingSemaphore semaphore =
        (CountingSemaphore) LOADER.semaphoreOfOne(Fairness.bounded(60_000, Duration.ofMillis(200)));
    Method reduce = semaphore.getClass().getDeclaredMethod("reducePermits", int.class);
    reduce.setAccessible(true);
    AtomicInteger step = new AtomicInteger();
    try (Line line = new Line(semaphore, Rival.TRY_WRITE_PAST_WRITERS)) {
      Victim victim = line.arrive();
      // The next overtaker that would read the clock first asks for a pass, to empty the field.
      line.overtake(128);
      Thread.sleep(205);
      int inTime = victim.overtakes;
      Steps.beforeEachCall(
          Thread.currentThread(),
          site -> {
            // A permit comes and goes, so that the CAS loses.
            if (site.matches(".*Gate.adjust #\\d+ casWord") && step.compareAndSet(0, 1)) {
              semaphore.release();
            } else if (site.contains("HandOff.tryTake") && step.compareAndSet(1, 2)) {
              assertDoesNotThrow(() -> reduce.invoke(semaphore, 1));
            }
          });
      line.overtake(1_000);
      assertTrue(victim.overtakes - inTime <= 31, victim.overtakes - inTime + " came too late");
    } finally {
      Steps.forget(Thread.currentThread());
    }
  }

  @Test
  void aTimedWaiterThatRunsLateStillTakesAFreeLock() throws Exception {
    try (Stage stage = new Stage(Subjects.of(LOADER.lock("StarveFreeLock", FIVE)))) {
      Lock lock = stage.subject().write();
      Actor holder = stage.cast().actor("holder");
      Actor late = stage.cast().actor("late");
      holder.run(lock::lock);
      Freeze freeze = Freeze.at(late.thread(), site -> site.contains("forGrant"));
      Pending<Boolean> attempt = late.startCall(() -> lock.tryLock(1, NANOSECONDS));
      assertTrue(stage.waits(attempt));
      holder.run(lock::unlock);
      freeze.thaw();
      assertTrue(attempt.get());
    }
  }

  private static List<Integer> play(Object lock, Rival rival, int[] gaps)
      throws InterruptedException {
    try (Line line = new Line(lock, rival)) {
      List<Victim> victims = new ArrayList<>(List.of(line.arrive()));
      for (int gap : gaps) {
        line.overtake(gap);
        victims.add(line.arrive());
      }
      line.drain();
      return victims.stream().map(victim -> victim.overtakes).toList();
    }
  }

  private static final class Victim {
    final Pending<?> wait;
    final Freeze freeze;
    int overtakes;

    Victim(Pending<?> wait) {
      this.wait = wait;
      this.freeze = Freeze.atNextStep(wait.thread());
    }
  }

  /** Frozen waiters, and the test's thread as their rival. A frozen waiter keeps its grant. */
  private static final class Line implements AutoCloseable {
    final Deque<Victim> waiting = new ArrayDeque<>();
    private final Stage stage;
    private final Rival rival;
    private final Lock own;
    private boolean holding = true;

    @SuppressWarnings("LockNotBeforeTry")
    Line(Object lock, Rival rival) {
      this.stage = new Stage(Subjects.of(lock));
      this.rival = rival;
      this.own = rival.own(stage.subject());
      own.lock();
    }

    Victim arrive() {
      // Once the head has been granted a read, only a writer would have to wait.
      Lock wanted = holding ? rival.waiters(stage.subject()) : stage.subject().write();
      Actor actor = stage.cast().actor("waiter " + (waiting.size() + 1));
      Victim victim =
          new Victim(
              stage.queue(
                  actor,
                  () -> {
                    wanted.lockInterruptibly();
                    wanted.unlock();
                  }));
      waiting.add(victim);
      return victim;
    }

    /** Lets go and tries again, until refused or for at most so many overtakes. */
    void overtake(int most) throws InterruptedException {
      for (int i = 0; i < most; i++) {
        if (holding) {
          own.unlock();
        }
        holding = rival.attempt(own);
        if (!holding) {
          return;
        }
        waiting.forEach(victim -> victim.overtakes++);
      }
    }

    /** Overtakes all that it can before each waiter in turn is let go. */
    void drain() throws InterruptedException {
      while (!waiting.isEmpty()) {
        overtake(100_000);
        assertFalse(holding, "overtaking never stopped");
        Victim head = waiting.remove();
        head.freeze.thaw();
        head.wait.get();
      }
      stage.expectFree();
    }

    @Override
    public void close() {
      waiting.forEach(victim -> victim.freeze.thaw());
      stage.close();
    }
  }
}
