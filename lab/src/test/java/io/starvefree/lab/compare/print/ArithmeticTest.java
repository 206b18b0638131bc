package io.starvefree.lab.compare.print;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.starvefree.lab.cli.Times;
import io.starvefree.lab.compare.plan.Cell;
import io.starvefree.lab.compare.plan.Demand;
import io.starvefree.lab.compare.plan.Effort;
import io.starvefree.lab.compare.plan.StandIn;
import io.starvefree.lab.workload.Shape;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What {@code choose} works out before it measures, here for a machine with two processors. */
class ArithmeticTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          200   | 100 | 200us | 5ms   | 0   | 0     | No lock will help. The load asks for 38.5k operations a second, but a hold of 200us caps any mutex at 5k a second.
          200   | 100 | 200us | 5ms   | 0   | 0     | its work needs 26 cores, and this machine has 2
          200   | 100 | 200us | 5ms   | 0   | 0     | Measured instead: 200 threads, 100% writes, hold 200us (100000r), think 0, sleep 5ms.
          200   | 100 | 200us | 5ms   | 0   | 0     | give their number a second with --rate
          200   | 1   | 200us | 0     | 5ms | 0     | No mutex will do.
          200   | 50  | 200us | 0     | 5ms | 0     | caps any lock, with 50% writes, at 10k a second
          200   | 100 | 200us | 0     | 5ms | 6000  | No lock will help. The load asks for 6k
          200   | 100 | 200us | 0     | 5ms | 2500  | keeps a mutex held for 50% of the time
          2     | 100 | 200us | 0     | 5ms | 2500  | too few threads for that rate
          4     | 100 | 5us   | 20us  | 0   | 0     | Measured instead: 4 threads that share 2 cores.
          2     | 100 | 200us | 0     | 1s  | 0     | any lock will do
          """)
  void says(
      int threads, int writes, String hold, String think, String sleep, long rate, String words) {
    String text = said(cell(threads, writes, hold, think, sleep, rate));
    assertTrue(text.contains(words), text);
  }

  @Test
  void aLoadThatFitsIsMeasuredAsItIs() {
    assertEquals(
        "The load asks for 385 operations a second, which keeps a mutex held for 8% of the time.",
        said(cell(2, 100, "200us", "5ms", "0", 0)));
  }

  @Test
  void fewerThreadsAndShorterTimesKeepTheLockAsBusy() {
    for (Cell real :
        List.of(
            cell(10_000, 100, "50us", "1s", "0", 0),
            cell(40, 100, "20ms", "0", "1s", 0),
            cell(5_000, 100, "5ms", "0", "1s", 100))) {
      Cell measured = StandIn.of(real, 2, 2).cell();
      assertEquals(
          new Demand(real).lockShare(),
          new Demand(measured).lockShare(),
          0.001,
          measured::describe);
    }
  }

  @Test
  void everyLoadBecomesOneThatIsQuickToMeasure() {
    for (int threads : List.of(1, 2, 100, 10_000)) {
      for (String hold : List.of("0", "1us", "900us", "100ms")) {
        for (String think : List.of("0", "50us", "5ms", "1s")) {
          for (String sleep : List.of("0", "5ms", "1s")) {
            for (long rate : List.of(0L, 1L, 3_000L, 1_000_000_000L)) {
              Cell real = cell(threads, 100, hold, think, sleep, rate);
              Cell cell = StandIn.of(real, 2, 2).cell();
              String both = real.describe() + " became " + cell.describe();
              assertTrue(cell.threads() >= 1 && cell.threads() <= 256, both);
              assertTrue(
                  cell.threads() * (cell.hold().nanos() + cell.think().nanos() / 2) <= 50_000_000,
                  both);
              assertTrue(new Demand(cell, 2).asked() >= 99, both);
              assertEquals(rate > 0, cell.rate() > 0, both);
            }
          }
        }
      }
    }
  }

  private static String said(Cell cell) {
    return String.join("\n", Arithmetic.sentences(new Demand(cell, 2), StandIn.of(cell, 2, 2)));
  }

  private static Cell cell(
      int threads, int writes, String hold, String think, String sleep, long rate) {
    return new Cell(
            threads,
            writes,
            Effort.parse("--hold", hold, 2),
            Effort.parse("--think", think, "1s", 2),
            rate > 0 ? Shape.service(null, 0) : Shape.LOOP)
        .sleeping(Times.parse(sleep).toNanos())
        .at(rate);
  }
}
