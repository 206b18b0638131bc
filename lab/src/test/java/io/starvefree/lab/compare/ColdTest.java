package io.starvefree.lab.compare;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.starvefree.lab.catalogue.Idle;
import io.starvefree.lab.compare.measure.Row;
import io.starvefree.lab.compare.plan.Settings;
import io.starvefree.lab.compare.print.Comparison;
import io.starvefree.lab.compare.print.Means;
import io.starvefree.lab.report.Json;
import io.starvefree.lab.testing.FaultyLocks;
import io.starvefree.lab.testing.Run;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.ReentrantLock;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;

/** A cold measurement is the first use of its lock in a JVM. */
public class ColdTest {
  /** Fails if its JVM has made one before, whether to warm up or for another measurement. */
  @SuppressWarnings("serial")
  public static final class OncePerJvm extends ReentrantLock {
    private static final AtomicInteger MADE = new AtomicInteger();

    public OncePerJvm() {
      if (MADE.getAndIncrement() > 0) {
        throw new IllegalStateException("this JVM is warm");
      }
    }
  }

  @Test
  void eachLoadHasANewJvmAndNoWarmUp() {
    run("--cold").exited(0);
    assertTrue(run("--warmup=0").exited(2).err().contains("this JVM is warm"));
  }

  @Test
  void withNoLoadNamedItRunsItsOwnAndSumsThemUp() {
    Run run =
        Run.inProcess(
            "compare --cold --threads 16,32 --policies unfair --rounds 1 --duration 20ms --format json"
                .split(" ", -1));
    Comparison result = Json.read(run.exited(0).out(), Comparison.class);
    assertEquals(
        List.of(
            "compare --workload pool --threads 32 --permits 2 --hold 200ns --think 5us",
            "compare --workload mutex --threads 16 --hold 200ns --think 1us"),
        result.rows().stream().map(Row::command).toList());
    assertEquals(List.of(2), result.means().stream().map(Means::loads).toList());
  }

  @Test
  void aColdMeasurementTakesASecondEvenOfARequest() {
    MeasuringOptions options = CommandLine.populateCommand(new MeasuringOptions(), "--cold");
    Settings settings = options.settings(Idle.DEFAULT, true, 0);
    assertEquals(0, settings.warmupNanos());
    assertEquals(1_000_000_000, settings.durationNanos());
    assertFalse(settings.requestsRunLonger());
  }

  private static Run run(String option) {
    return Run.inProcess(
        "compare",
        option,
        "--workload=mutex",
        "--threads=1,2",
        "--rounds=1",
        "--duration=20ms",
        "--policies=unfair",
        "--class=" + OncePerJvm.class.getName(),
        "--classpath=" + FaultyLocks.CLASSPATH);
  }
}
