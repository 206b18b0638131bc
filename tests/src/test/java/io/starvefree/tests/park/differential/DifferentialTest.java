package io.starvefree.tests.park.differential;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.starvefree.core.Fairness;
import io.starvefree.lab.check.threads.Cast;
import io.starvefree.park.FifoSemaphore;
import io.starvefree.park.SlotsAlwaysOnLock;
import io.starvefree.park.StarveFreeLock;
import io.starvefree.park.StarveFreeReadWriteLock;
import io.starvefree.park.StarveFreeSemaphore;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Random scripts give the same results and exceptions on ours under FIFO as on the JDK's fair
 * classes. {@code -Dstarvefree.scripts=N} runs more of them.
 */
class DifferentialTest {
  private static final int STEPS = 250;

  @AutoClose private final Cast cast = new Cast();

  static LongStream seeds() {
    return LongStream.rangeClosed(1, Integer.getInteger("starvefree.scripts", 10));
  }

  @ParameterizedTest(name = "seed {0}")
  @MethodSource("seeds")
  void readWriteLock(long seed) {
    assertAgree(
        new LockDialect(new Jdk.FairReadWriteLock(), new StarveFreeReadWriteLock(true), cast),
        seed);
  }

  @ParameterizedTest(name = "seed {0}")
  @MethodSource("seeds")
  void readWriteLockWithSlotsOn(long seed) {
    assertAgree(
        new LockDialect(new Jdk.FairReadWriteLock(), new SlotsAlwaysOnLock(Fairness.fifo()), cast),
        -seed);
  }

  @ParameterizedTest(name = "seed {0}")
  @MethodSource("seeds")
  void mutex(long seed) {
    assertAgree(new LockDialect(new Jdk.FairLock(), new StarveFreeLock(true), cast), seed);
  }

  @ParameterizedTest(name = "seed {0}")
  @MethodSource("seeds")
  void semaphore(long seed) {
    int permits = (int) (seed % 5) - 2;
    assertAgree(
        new SemaphoreDialect(new Jdk.FairSemaphore(permits), new FifoSemaphore(permits), cast),
        seed);
  }

  @ParameterizedTest(name = "seed {0}")
  @MethodSource("seeds")
  void boundedSemaphore(long seed) {
    int permits = (int) (seed % 5) - 2;
    assertAgree(
        new SemaphoreDialect(
            new Jdk.FairSemaphore(permits), new StarveFreeSemaphore(permits, true), cast),
        -seed);
  }

  @Test
  @SuppressWarnings("serial")
  void aDifferenceIsNoticed() {
    StarveFreeLock forgetful =
        new StarveFreeLock(true) {
          @Override
          public void lock() {
            super.lock();
            Thread.interrupted();
          }
        };
    Script script = new Script(new LockDialect(new Jdk.FairLock(), forgetful, cast), 1);
    AssertionError failure = assertThrows(AssertionError.class, () -> script.run(20 * STEPS));
    assertTrue(
        failure.getMessage().contains("expected: <done, interrupted> but was: <done>"),
        failure::getMessage);
  }

  private static void assertAgree(Dialect dialect, long seed) {
    assertTrue(new Script(dialect, seed).run(STEPS) > 0, "nobody waited in this script");
  }
}
