package io.starvefree.tests.contract;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.starvefree.core.protocol.ReaderPreferenceReadWriteLock;
import io.starvefree.core.protocol.WriterPreferenceReadWriteLock;
import io.starvefree.lab.check.scenarios.Exclusion;
import io.starvefree.lab.check.scenarios.Interrupts;
import io.starvefree.lab.check.scenarios.Scenario;
import io.starvefree.lab.check.scenarios.Starvation;
import io.starvefree.lab.check.scenarios.Timeouts;
import io.starvefree.lab.check.scenarios.Visibility;
import io.starvefree.lab.check.threads.Await;
import io.starvefree.lab.check.threads.Step;
import io.starvefree.park.FifoSemaphore;
import io.starvefree.tests.support.Jvm;
import io.starvefree.tests.support.Subjects;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The scenarios can fail: each fault is caught, and for the right reason. */
class BrokenLocksTest {
  private static final Starvation.Limit LIMIT = new Starvation.Limit(50, Duration.ZERO);

  static Stream<Arguments> faults() {
    return Stream.of(
        arguments(new BrokenLocks.Open(), "lock() waits for", "entered a held lock"),
        arguments(new BrokenLocks.Open(), "tryLock() fails", "got a held lock"),
        arguments(new BrokenLocks.Open(), "a writer is alone", "was inside"),
        arguments(new BrokenLocks.Open(), "plain writes", "write"),
        arguments(new BrokenLocks.Open(), "a storm", "entered a held lock"),
        arguments(
            new BrokenLocks.Open(), "a release may race with a timeout", "entered a held lock"),
        arguments(
            new BrokenLocks.OverflowsTheDeadline(), "the longest timeouts", "gave up at once"),
        arguments(new BrokenLocks.GivesUpOnWakeUp(), "stray unparks", "gave up a 100 ms wait"),
        arguments(
            new BrokenLocks.SwallowsInterrupts(), "lock() waits on", "lost its interrupt flag"),
        arguments(
            new BrokenLocks.InventsInterrupts(),
            "an interrupted writer",
            "before it was interrupted"),
        arguments(
            new ReaderPreferenceReadWriteLock(FifoSemaphore::new),
            "a writer gets past overlapping readers",
            "51 overtakes"),
        arguments(
            new WriterPreferenceReadWriteLock(FifoSemaphore::new),
            "a waiter gets past writers",
            "51 overtakes"),
        arguments(
            new ReentrantReadWriteLock(true),
            "a writer gets past overlapping tryLock()",
            "51 overtakes"));
  }

  @ParameterizedTest(name = "{1}: {2}")
  @MethodSource("faults")
  void isCaught(Object lock, String scenario, String reason) {
    AssertionError failure =
        assertThrows(AssertionError.class, () -> find(scenario).run(Subjects.of(lock)));
    assertTrue(failure.getMessage().contains(reason), failure::getMessage);
  }

  @Test
  void aStepThatThrowsUnnoticedFailsItsScenario() {
    Error planted = new Error("planted");
    Step dying =
        () -> {
          throw planted;
        };
    Scenario careless =
        new Scenario(
            "careless",
            stage -> {
              stage.cast().actor("noticed").start(dying).threw(Error.class);
              stage.waits(stage.cast().actor("forgotten").start(dying));
            });
    AssertionError failure =
        assertThrows(
            AssertionError.class, () -> careless.run(Subjects.of(new BrokenLocks.Sound())));
    assertEquals("forgotten threw " + planted + " unnoticed", failure.getMessage());
  }

  /** These faults show as hangs, so they run in a JVM where a hang is short. */
  @Test
  void aStrandedReaderAndALateInterruptAreCaught() throws Exception {
    List<String> arguments =
        List.of(
            "-D" + Await.LIMIT_PROPERTY + "=1500", "-cp", Jvm.CLASS_PATH, Hanging.class.getName());
    assertEquals(
        List.of(
            "still waiting after 1500 ms for the reader behind the writer to finish its step",
            "still waiting after 1500 ms for a second thread to finish its step"),
        Jvm.run("java", arguments).output().lines().toList());
  }

  static final class Hanging {
    private Hanging() {}

    public static void main(String[] args) throws Exception {
      report(new BrokenLocks.StrandsReaders(), "an interrupted writer");
      report(new BrokenLocks.DeafWhileWaiting(), "neighbours");
    }

    private static void report(Object lock, String scenario) throws Exception {
      try {
        find(scenario).run(Subjects.of(lock));
      } catch (AssertionError failure) {
        System.out.println(failure.getMessage().lines().findFirst().orElseThrow());
      }
    }
  }

  private static Scenario find(String start) {
    return Stream.of(
            Exclusion.scenarios(),
            Visibility.scenarios(),
            Timeouts.scenarios(),
            Interrupts.scenarios(),
            Starvation.scenarios(LIMIT))
        .flatMap(List::stream)
        .filter(scenario -> scenario.name().startsWith(start))
        .findFirst()
        .orElseThrow();
  }
}
