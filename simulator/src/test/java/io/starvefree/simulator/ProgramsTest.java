package io.starvefree.simulator;

import static io.starvefree.simulator.Searches.assertEnds;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A class is started as the launcher of Java 25 starts it. */
@SuppressWarnings({"IncorrectMainMethod", "UnusedMethod", "UnusedVariable"})
class ProgramsTest {
  private static final Simulator SIMULATOR = new Simulator().runs(100);

  static class LosesAnUpdate {
    static int count;

    public static void main(String[] args) throws InterruptedException {
      Threads.race(() -> count++, () -> count++);
      assert count == 2 + args.length : "lost";
    }
  }

  static class Inherits extends LosesAnUpdate {
    void main() {
      throw new AssertionError("the one with parameters comes first");
    }
  }

  static class HasAnInstanceMain {
    int count;

    void main() throws InterruptedException {
      Threads.race(() -> count++, () -> count++);
      assert count == 2 : "lost";
    }
  }

  @ParameterizedTest
  @ValueSource(classes = {LosesAnUpdate.class, Inherits.class, HasAnInstanceMain.class})
  void everyFormOfMainRuns(Class<?> program) {
    Report report = assertEnds(Report.Verdict.FAIL, "lost", SIMULATOR.program(program));
    assertTrue(report.outcomes().isEmpty() && !report.story().isEmpty(), report::toString);
  }

  static class ChecksNothing {
    static int count;

    public static void main(String[] args) throws InterruptedException {
      Threads.race(() -> count++, () -> count++);
    }
  }

  static class Synchronises {
    static int count;

    static synchronized void add() {
      count++;
    }

    public static void main(String[] args) throws InterruptedException {
      Threads.race(Synchronises::add, Synchronises::add);
      assert count == 2;
    }
  }

  @Test
  void aRaceIsAFaultOnlyOnRequest() {
    Simulator simulator = new Simulator().runs(100);
    simulator.program(ChecksNothing.class).assertPassed();
    assertEnds(Report.Verdict.FAIL, "count", simulator.races().program(ChecksNothing.class));
    simulator.program(Synchronises.class).assertPassed();
  }

  static class RacesTwice {
    static final int[] cells = new int[1];
    static int count;

    public static void main(String[] args) throws InterruptedException {
      Threads.race(() -> count = cells[0]++, () -> count = cells[0]++);
    }
  }

  @Test
  void everyRaceIsListedOnce() {
    Report report = new Simulator().races().program(RacesTwice.class);
    assertEquals(2, report.races().size(), report::toString);
    assertEquals(
        2,
        report.toString().lines().filter(line -> line.contains("a race on")).count(),
        report::toString);
    assertTrue(report.complete(), report::toString);
  }

  static class Hidden {
    private static void main(String[] args) {}
  }

  record NeedsAnArgument(int size) {
    void main() {}
  }

  @Test
  void whatCannotBeStartedIsRefused() {
    assertTrue(refusalOf(Hidden.class).contains("not private"));
    assertTrue(refusalOf(NeedsAnArgument.class).contains("cannot be constructed"));
  }

  private static String refusalOf(Class<?> type) {
    return assertThrows(IllegalArgumentException.class, () -> SIMULATOR.program(type)).getMessage();
  }
}
