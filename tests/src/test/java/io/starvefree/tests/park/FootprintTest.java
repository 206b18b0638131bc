package io.starvefree.tests.park;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.starvefree.core.Fairness;
import io.starvefree.lab.check.scenarios.Duel;
import io.starvefree.lab.check.scenarios.Exclusion;
import io.starvefree.lab.check.scenarios.Scenario;
import io.starvefree.lab.check.scenarios.Stage;
import io.starvefree.lab.check.threads.Await;
import io.starvefree.lab.check.threads.Cast;
import io.starvefree.lab.check.threads.Pending;
import io.starvefree.park.FifoSemaphore;
import io.starvefree.park.StarveFreeLock;
import io.starvefree.park.StarveFreeReadWriteLock;
import io.starvefree.park.StarveFreeSemaphore;
import io.starvefree.tests.support.Meters;
import io.starvefree.tests.support.Subjects;
import java.time.Duration;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.openjdk.jol.info.GraphLayout;

/** What an idle lock retains, and what a wait costs. */
class FootprintTest {
  private static final int CONTENTION_BYTES = 256;

  static Stream<Named<Object>> primitives() {
    return Stream.<Named<Object>>of(
        Named.of("StarveFreeReadWriteLock", new StarveFreeReadWriteLock()),
        Named.of("StarveFreeReadWriteLock, FIFO", new StarveFreeReadWriteLock(true)),
        Named.of("StarveFreeLock", new StarveFreeLock()),
        Named.of("StarveFreeLock, FIFO", new StarveFreeLock(true)),
        Named.of("StarveFreeLock, throughput", new StarveFreeLock(Fairness.throughput())),
        Named.of("StarveFreeSemaphore", new StarveFreeSemaphore(1)),
        Named.of("FifoSemaphore", new FifoSemaphore(1)));
  }

  @ParameterizedTest
  @MethodSource("primitives")
  void aLockIsSmallAndContentionAddsLittle(Object lock) throws Exception {
    long idle = assertSize(lock, lock instanceof StarveFreeReadWriteLock ? 144 : 64);
    for (Scenario scenario : Exclusion.scenarios()) {
      scenario.run(Subjects.of(lock));
      assertSize(lock, idle + CONTENTION_BYTES);
    }
    try (Stage stage = new Stage(Subjects.of(lock))) {
      Duel.playEach(
          stage,
          duel -> {
            assertFalse(duel.waiter().call(() -> duel.wanted().tryLock(1, TimeUnit.MILLISECONDS)));
            duel.release();
            assertSize(lock, idle + CONTENTION_BYTES);
          });
    }
  }

  @Test
  void readingAndMonitoringAddNothing() {
    StarveFreeReadWriteLock lock = new StarveFreeReadWriteLock();
    long idle = assertSize(lock, 144);
    try (Cast cast = new Cast()) {
      ReaderSlotsTest.readHeavily(lock, cast.actor("reader"));
    }
    Stage.pass(lock.upgradableReadLock());
    assertEquals(0, lock.getQueueLength() + lock.snapshot().mostOvertakes());
    assertSize(lock, idle);
  }

  @Test
  void anUnusedConditionAddsAtMost32Bytes() {
    StarveFreeLock lock = new StarveFreeLock();
    assertSize(lock.newCondition(), assertSize(lock, 64) + 32);
  }

  @ParameterizedTest
  @MethodSource("primitives")
  void aWaitThatParksAllocatesAtMost96Bytes(Object lock) throws Exception {
    try (Stage stage = new Stage(Subjects.of(lock))) {
      Duel.playEach(
          stage,
          duel -> {
            Runnable pass = () -> Stage.pass(duel.wanted());
            long[] bytes = new long[21];
            for (int round = 0; round < bytes.length; round++) {
              Pending<Long> wait =
                  duel.waiter().startCall(() -> Meters.bytesAllocatedBy(pass)).parked();
              duel.release();
              bytes[round] = wait.get();
              duel.hold();
            }
            duel.release();
            // The median, since a thread's first wait sets up what later ones reuse.
            Arrays.sort(bytes);
            assertTrue(bytes[bytes.length / 2] <= 96, () -> Arrays.toString(bytes));
          });
    }
  }

  @ParameterizedTest
  @MethodSource("primitives")
  void aParkedThreadStaysAsleep(Object lock) throws Exception {
    try (Stage stage = new Stage(Subjects.of(lock))) {
      Duel.playEach(
          stage,
          duel -> {
            Pending<?> wait = stage.queue(duel.waiter(), () -> Stage.pass(duel.wanted()));
            Duration used = Meters.cpuTimeOf(wait.thread(), Duration.ofMillis(50));
            assertTrue(used.toNanos() < 1_000_000, used::toString);
            Await.until(
                "a wait with no alarm", () -> wait.thread().getState() == Thread.State.WAITING);
            duel.release();
            wait.get();
          });
    }
  }

  /** Gives the bytes retained. */
  private static long assertSize(Object lock, long most) {
    GraphLayout layout = GraphLayout.parseInstance(lock);
    assertTrue(layout.totalSize() <= most, layout::toFootprint);
    return layout.totalSize();
  }
}
