package io.starvefree.simulator.litmus;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.starvefree.simulator.Report;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The simulator gives no outcome that the axioms forbid, and misses none without naming a gap. */
class RandomProgramsTest {
  private static final int PROGRAMS = Integer.getInteger("programs", 150);
  private static final long SEED = Long.getLong("seed", 1);

  @Test
  void agreesWithTheAxioms() {
    Random random = new Random(SEED);
    long allowed = 0;
    long reached = 0;
    int withGaps = 0;
    List<String> silent = new ArrayList<>();
    for (int i = 0; i < PROGRAMS; i++) {
      String test = draw(random);
      Set<String> axioms = Rc11.outcomes(test);
      Report report = Interpreter.search(test);
      Set<String> simulated = new TreeSet<>(Interpreter.outcomes(report));
      if (!simulated.containsAll(axioms) && report.gaps().isEmpty()) {
        silent.add(test);
      }
      withGaps += report.gaps().isEmpty() ? 0 : 1;
      allowed += axioms.size();
      reached += simulated.size();
      simulated.removeAll(axioms);
      assertEquals(Set.of(), simulated, "forbidden outcomes of " + test);
    }
    String summary =
        "%d programs: missed %d of %d allowed outcomes, and named a gap in %d"
            .formatted(PROGRAMS, allowed - reached, allowed, withGaps);
    System.out.println(summary);
    assertEquals(List.of(), silent, "missed an outcome, and named no gap");
    assertTrue(reached >= 0.99 * allowed, summary);
  }

  /** Two to four threads, with up to seven accesses, and now and then a fence between two. */
  private static String draw(Random random) {
    int threads = 2 + random.nextInt(3);
    int variables = random.nextInt(4) == 0 ? 3 : 2;
    int volatileOdds = 1 + random.nextInt(4);
    List<List<String>> code = Stream.<List<String>>generate(ArrayList::new).limit(threads).toList();
    int accesses = 4 + random.nextInt(4);
    for (int value = 1; value <= accesses; value++) {
      List<String> thread = code.get(value % threads);
      if (!thread.isEmpty() && random.nextInt(4) == 0) {
        thread.add("F." + oneOf("arvv", random));
      }
      char variable = oneOf("xyz".substring(0, variables), random);
      boolean isVolatile = random.nextInt(volatileOdds + 1) == 0;
      thread.add(
          switch (oneOf("RRRRWWWWXC", random)) {
            case 'R' -> "R" + variable + "." + oneOf(isVolatile ? "v" : "oa", random);
            case 'W' -> "W" + variable + value + "." + oneOf(isVolatile ? "v" : "or", random);
            case 'X' -> "X" + variable + value + "." + oneOf(isVolatile ? "v" : "ar", random);
            default ->
                "C"
                    + variable
                    + random.nextInt(3)
                    + ">"
                    + value
                    + "."
                    + oneOf(isVolatile ? "v" : "ar", random);
          });
    }
    return code.stream().map(thread -> String.join(" ", thread)).collect(Collectors.joining(" | "));
  }

  private static char oneOf(String letters, Random random) {
    return letters.charAt(random.nextInt(letters.length()));
  }
}
