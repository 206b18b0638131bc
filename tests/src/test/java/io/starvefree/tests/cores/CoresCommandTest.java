package io.starvefree.tests.cores;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.starvefree.tests.cores.machine.Window;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine;

/** The parts of the command that need no simulated machine, and so run on every JDK. */
class CoresCommandTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --core 8                                             | Unknown option
          --cores 8                                            | needs --cores and --hold
          --cores 0 --hold 1us                                 | --cores must be from 1 to 1024
          --cores 8 --threads 0 --hold 1us                     | --threads must be from 1
          --cores 8 --hold 5                                   | is not a time such as 200ns
          --cores 8 --hold 11s                                 | is over the limit of 10s
          --cores 8 --hold 1s                                  | too slow
          --cores 8 --hold 1us --write-percent NaN             | must be from 0 to 100
          --cores 8 --hold 1us --permits 0                     | --permits must be from 1
          --cores 8 --hold 1us --permits 2 --write-percent 5   | but not both
          --cores 8 --hold 1us --draw 3                        | --draw cannot be combined
          --cores 1 --hold 1us --caller                        | needs at least two threads
          --draw 0                                             | --draw must be from 1
          --only 13                                            | --only must be from 1 to 12
          --miss 0                                             | --miss must be at least 1ns
          --duration 0                                         | --duration must be above 0
          --duration 1ms --quick                               | but not both
          --stall-one-in 0                                     | --stall-one-in must be from 1
          --locks mcs                                          | --locks
          --classes nowhere                                    | nowhere is no folder or jar
          --classes src                                        | src is no folder or jar
          """)
  void badOptionsGetOneLineThatNamesTheCause(String options, String cause) {
    String complaint = refusalOf(options);
    assertTrue(complaint.contains(cause), complaint);
    assertEquals(1, complaint.lines().count(), complaint);
  }

  @Test
  void aJvmThatCannotRunTheModelSaysWhatItLacks() {
    String need = Runtime.version().feature() < 25 ? "needs JDK 25" : "needs --add-exports";
    String complaint = refusalOf("--quick");
    assertTrue(complaint.contains(need), complaint);
  }

  private static String refusalOf(String options) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    CommandLine command = Cores.commandLine();
    command.setOut(new PrintWriter(out)).setErr(new PrintWriter(err));
    assertEquals(2, command.execute(options.split(" ")), err::toString);
    assertEquals("", out.toString());
    return err.toString();
  }

  @ParameterizedTest
  @CsvSource({"0, 0", "200ns, 200", "1.5 US, 1500", "7.6µs, 7600", ".5ms, 500000"})
  void timesAreReadAsPeopleTypeThem(String text, double nanos) {
    assertEquals(nanos, new Times().convert(text));
  }

  @Test
  void aDrawnLoadIsPrintedAsTheOptionsThatRunItAgain() {
    List<Load> drawn = Loads.draw(30, 7);
    assertEquals(drawn, Loads.draw(40, 7).subList(0, 30));
    assertNotEquals(drawn, Loads.draw(30, 8));
    assertTrue(drawn.stream().anyMatch(Load::isSemaphore));
    assertTrue(drawn.stream().anyMatch(Load::isReadWrite));
    for (Load load : drawn) {
      assertTrue(load.miss() >= 25 && load.miss() <= 100, load::toString);
      LoadOptions options =
          CommandLine.populateCommand(new LoadOptions(), load.asOptions().split(" "));
      assertEquals(load, options.choose(7).get(0).load());
    }
  }

  @Test
  void aWaitThatIsUnfinishedAtTheEndCounts() {
    Waits waits = new Waits(2, new Window(100, 1_000));
    waits.begin(0, 50);
    waits.begin(1, 200);
    waits.end(1, 210);
    assertEquals(950, waits.finish());
  }

  @Test
  void ratiosAreSummedUpByGeometricMeanAndByTheWorst() {
    List<Ratios> all = List.of(new Ratios(0.5, 1, 9), new Ratios(8, 16, 1));
    Ratios mean = Ratios.geometricMean(all);
    assertEquals(2, mean.throughput(), 1e-9);
    assertEquals(4, mean.wait99(), 1e-9);
    assertEquals(3, mean.processorTime(), 1e-9);
    assertEquals(new Ratios(0.5, 16, 9), Ratios.worst(all));
  }
}
