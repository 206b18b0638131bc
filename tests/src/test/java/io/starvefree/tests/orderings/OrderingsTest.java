package io.starvefree.tests.orderings;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;

import io.starvefree.tests.support.Jvm;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Weakens orderings one at a time. The usual build takes the fences, and the long form all. */
class OrderingsTest {
  private static final String SITES = System.getProperty("orderings.sites");
  private static final int RUNS = Integer.getInteger("orderings.runs", 10_000);

  @TempDir Path probed;
  @TempDir Path scratch;

  @Test
  @Timeout(value = 1, unit = TimeUnit.DAYS)
  void eachIsCaughtOrExplained() throws Exception {
    List<String> results =
        SITES == null ? weaken(" fence ", "optimistic-read") : weaken(SITES, ".");
    assertFalse(results.isEmpty(), "no site matches " + SITES);
    Reasons reasons = new Reasons();
    Map<String, List<String>> byReason = new TreeMap<>();
    for (String result : results) {
      String reason = result.contains("\tcaught") ? "Caught." : reasons.of(result).orElse("");
      byReason.computeIfAbsent(reason, none -> new ArrayList<>()).add(result.replace("\t", ": "));
    }
    byReason.forEach(
        (reason, lines) ->
            System.out.printf(
                "%n%d of %d. %s%n  %s%n",
                lines.size(), results.size(), reason, String.join("\n  ", lines)));
    assertNull(byReason.get(""), "neither caught, nor explained in tests/orderings.txt");
  }

  private List<String> weaken(String sites, String checks)
      throws IOException, InterruptedException {
    Sites.instrument(probed);
    Path log = Jvm.PROJECT.resolve("tests/target/orderings.log");
    int status =
        Jvm.runWithClassesInFront(
            probed,
            log,
            Trials.class.getName(),
            scratch.toString(),
            sites,
            checks,
            Integer.toString(RUNS));
    assertEquals(0, status, Files.readString(log));
    return Files.readAllLines(log).stream().filter(line -> line.contains("\t")).sorted().toList();
  }
}
