package io.starvefree.tests.contract;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.starvefree.core.Fairness;
import io.starvefree.lab.check.scenarios.Stage;
import io.starvefree.lab.check.scenarios.Stampede;
import io.starvefree.lab.check.scenarios.Starvation.Limit;
import io.starvefree.park.StarveFreeLock;
import io.starvefree.park.StarveFreeReadWriteLock;
import io.starvefree.spin.FlagLock;
import io.starvefree.spin.TicketLock;
import io.starvefree.tests.support.Subjects;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.locks.ReentrantLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A crowd that relocks tells an unfair lock from a fair or a bounded one. */
class StampedeTest {
  private static final Limit LIMIT = new Limit(100, Duration.ofMillis(100));

  static List<Object> unfair() {
    return List.of(new ReentrantLock(), new ReentrantReadWriteLock(), new FlagLock());
  }

  static List<Object> fair() {
    return List.of(new ReentrantLock(true), new TicketLock());
  }

  static List<Object> bounded() {
    return List.of(
        new StarveFreeReadWriteLock(),
        // Outlasts the short hold, so that only the long one clears it.
        new StarveFreeLock(Fairness.bounded(65_535, Duration.ofMillis(80))));
  }

  @ParameterizedTest
  @MethodSource("unfair")
  void anUnfairLockFails(Object lock) {
    AssertionError failure = assertThrows(AssertionError.class, () -> mostOvertakes(lock));
    assertTrue(failure.getMessage().contains("after it had waited 100 ms"), failure::getMessage);
  }

  @ParameterizedTest
  @MethodSource("fair")
  void aFairLockIsNeverOvertaken(Object lock) throws Exception {
    assertEquals(0, mostOvertakes(lock));
  }

  @ParameterizedTest
  @MethodSource("bounded")
  void aBoundedLockPasses(Object lock) throws Exception {
    assertTrue(mostOvertakes(lock) <= 65_535);
  }

  private static long mostOvertakes(Object lock) throws Exception {
    try (Stage stage = new Stage(Subjects.of(lock))) {
      Stampede.scenario(LIMIT).script().play(stage);
      return stage.mostOvertakes();
    }
  }
}
