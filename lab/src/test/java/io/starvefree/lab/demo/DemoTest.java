package io.starvefree.lab.demo;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import io.starvefree.lab.catalogue.Catalogue;
import io.starvefree.lab.catalogue.LockEntry;
import io.starvefree.lab.testing.Run;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class DemoTest {
  static Stream<String> orderedLocks() {
    Stream<String> ordered =
        Catalogue.all().stream()
            .filter(lock -> lock.promise().startsWith("arrival order"))
            .map(LockEntry::name);
    return Stream.concat(Stream.of("starvefree"), ordered);
  }

  @ParameterizedTest
  @MethodSource("orderedLocks")
  void powersFollowsArrivalOrder(String lock) {
    assertEquals(inArrivalOrder(10), powers(lock, 10));
  }

  @ParameterizedTest
  @ValueSource(strings = {"reader-preference", "writer-preference", "phase-fair"})
  void otherLocksChangeTheOrder(String lock) {
    List<String> lines = powers(lock, 10);
    assertEquals(20, lines.size());
    assertNotEquals(inArrivalOrder(10), lines);
  }

  @Test
  void largePowersDoNotOverflow() {
    assertEquals(inArrivalOrder(70), powers("starvefree", 70));
  }

  @ParameterizedTest
  @ValueSource(strings = {"starvefree", "split-counter-on-ticket", "synchronized"})
  void everyPrintedSumMatchesThePushesAboveIt(String lock) {
    Run run =
        Run.inProcess(
                "demo", "list", "--readers", "3", "--writers", "2", "--loops", "20", "--lock", lock)
            .exited(0);
    List<String> lines = run.out().lines().toList();
    assertEquals(1 + 100 + 1, lines.size());
    long pushes = 0;
    for (String line : lines.subList(1, 101)) {
      List<String> cells = List.of(line.split(" +", -1));
      long expected = cells.get(2).equals("push") ? ++pushes : pushes * (pushes + 1) / 2;
      assertEquals(expected, Long.parseLong(cells.get(3)), line);
    }
    assertEquals(40, pushes);
  }

  private static List<String> powers(String lock, int each) {
    return Run.inProcess("demo", "powers", "--readers=" + each, "--writers=" + each, "--lock", lock)
        .exited(0)
        .out()
        .lines()
        .toList();
  }

  private static List<String> inArrivalOrder(int each) {
    List<String> lines = new ArrayList<>();
    for (int number = 1; number <= each; number++) {
      lines.add("Reader " + number + " reads resource as " + BigInteger.ONE.shiftLeft(number - 1));
      lines.add("Writer " + number + " modifies resource as " + BigInteger.ONE.shiftLeft(number));
    }
    return lines;
  }
}
