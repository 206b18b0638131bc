package io.starvefree.lab.compare;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.starvefree.lab.catalogue.Idle;
import io.starvefree.lab.catalogue.Kind;
import io.starvefree.lab.cli.Times;
import io.starvefree.lab.compare.plan.Cell;
import io.starvefree.lab.compare.plan.Draw;
import io.starvefree.lab.compare.plan.Effort;
import io.starvefree.lab.compare.plan.Recipe;
import io.starvefree.lab.compare.plan.Settings;
import io.starvefree.lab.compare.plan.Suite;
import io.starvefree.lab.report.Spread;
import io.starvefree.lab.workload.Shape;
import io.starvefree.lab.workload.Workload;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;

/** Drawn loads follow their seed and their ranges, and each can be named again. */
class DrawTest {
  private static final List<Cell> MANY = Recipe.cells(Draw.loads(5_000, 7), 2);

  @Test
  void aSeedGivesTheSameLoadsForGood() {
    assertEquals(
        List.of(
            "compare --workload cache --threads 19 --write-percent 38 --hold 0 --think 4.3us",
            "compare --workload mutex --threads 2 --hold 340ns --think 4.4us",
            "compare --workload queue --producers 23 --consumers 2 --capacity 363 --hold 0 --think 1.5us",
            "compare --workload pool --threads 61 --permits 16 --hold 8.1us --think 29us",
            "compare --workload mutex --threads 39 --stripes 6 --skewed --hold 200ns --think 18us"),
        Recipe.cells(Draw.loads(5, 1), 2).stream().map(Cell::command).toList());
    assertEquals(Draw.loads(5, 1), Draw.loads(20, 1).subList(0, 5));
  }

  @Test
  void neighbouringSeedsAreUnrelated() {
    List<Cell> firsts =
        Recipe.cells(
            LongStream.range(0, 1_000).mapToObj(seed -> Draw.loads(1, seed).get(0)).toList(), 2);
    assertLogUniform(firsts, cell -> cell.think().nanos(), 500, 30_000);
  }

  @Test
  void theKindsTakeTurnsAndEachParameterIsLogUniform() {
    assertLogUniform(MANY, cell -> cell.think().nanos(), 500, 30_000);
    List<Cell> caches = turn(0, Workload.CACHE);
    assertLogUniform(caches, Cell::threads, 2, 200);
    assertLogUniform(caches, cell -> (long) cell.writePercent(), 1, 50);
    List<Cell> mutexes = turn(1, Workload.MUTEX);
    assertLogUniform(mutexes, Cell::threads, 2, 200);
    assertLogUniform(mutexes, cell -> cell.hold().nanos(), 50, 5_000);
    List<Cell> queues = turn(2, Workload.QUEUE);
    assertLogUniform(queues, cell -> cell.shape().producers(), 1, 32);
    assertLogUniform(queues, cell -> cell.shape().consumers(), 1, 32);
    assertLogUniform(queues, cell -> cell.shape().capacity(), 8, 1_024);
    List<Cell> pools = turn(3, Workload.POOL);
    assertLogUniform(pools, Cell::threads, 8, 200);
    assertLogUniform(pools, cell -> cell.shape().permits(), 2, 16);
    assertLogUniform(pools, cell -> cell.hold().nanos(), 200, 10_000);
    List<Cell> striped = turn(4, Workload.MUTEX);
    assertLogUniform(striped, Cell::threads, 4, 200);
    assertLogUniform(striped, cell -> cell.shape().stripes(), 4, 64);
    assertTrue(
        striped.stream().allMatch(cell -> cell.shape().skewed() && cell.hold().nanos() == 200));
  }

  @Test
  void theCommandOfALoadGivesThatLoadAlone() {
    Settings settings =
        new Settings(1, 0, 0, 0, false, 0, Idle.DEFAULT, false, 0, List.of(), 2, false, false);
    List<Cell> cells = new ArrayList<>(MANY.subList(0, 25));
    cells.addAll(Recipe.cells(Suite.recipes(), 2));
    cells.addAll(Recipe.cells(Suite.coldRecipes(), 2));
    cells.add(cells.get(0).sleeping(1_234_567));
    cells.add(
        new Cell(3, 5, new Effort(0, 0), new Effort(0, 0), Shape.service(Kind.READ_WRITE, 0))
            .at(777));
    for (Cell cell : cells) {
      WorkloadOptions options = new WorkloadOptions();
      new CommandLine(options)
          .registerConverter(Duration.class, Times::parse)
          .setCaseInsensitiveEnumValuesAllowed(true)
          .parseArgs(cell.command().substring("compare ".length()).split(" ", -1));
      assertEquals(List.of(cell), options.cells(settings, false));
    }
  }

  private static List<Cell> turn(int turn, Workload workload) {
    List<Cell> cells =
        IntStream.range(0, MANY.size() / 5).mapToObj(at -> MANY.get(5 * at + turn)).toList();
    assertTrue(cells.stream().allMatch(cell -> cell.shape().workload() == workload));
    return cells;
  }

  /** The median of such a draw is the geometric mean of its limits. */
  private static void assertLogUniform(
      List<Cell> cells, ToLongFunction<Cell> parameter, double least, double most) {
    Spread drawn = Spread.of(cells, cell -> (double) parameter.applyAsLong(cell));
    assertEquals(1.05, drawn.min() / least, 0.0501);
    assertEquals(0.95, drawn.max() / most, 0.0501);
    assertEquals(1, drawn.median() / Math.sqrt(least * most), 0.2);
  }
}
