package io.starvefree.lab;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import io.starvefree.lab.catalogue.Catalogue;
import io.starvefree.lab.catalogue.LockEntry;
import io.starvefree.lab.testing.FaultyLocks;
import io.starvefree.lab.testing.Run;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code compare} and {@code bench}, from the packaged jar. */
class CompareIT {
  private static final String BRIEF = "compare --rounds 1 --warmup 0 --duration 50ms ";

  @TempDir Path folder;

  @Test
  void aCopiedJarMeasuresEachKindAgainstItsOwnPeer() throws Exception {
    ProcessBuilder command =
        Run.jar(
            BRIEF
                + "--locks StarveFree,TICKET --threads 2 --write-percent 10% --busy 1 --format JSON");
    command.command().set(2, Files.copy(Run.JAR, folder.resolve("a copy.jar")).toString());

    List<JsonObject> rows =
        rows(Run.of(command.directory(folder.toFile())).exited(0).onlyProgressOnError());

    assertEquals(
        List.of("starvefree", "jdk-fair", "ticket", "jdk-mutex-fair"), column(rows, "lock"));
    for (int index = 0; index < rows.size(); index++) {
      JsonObject figures = rows.get(index).getAsJsonObject("figures");
      double peerSpeed = speed(rows.get(index | 1));
      if (peerSpeed > 0) {
        assertEquals(speed(rows.get(index)) / peerSpeed, figures.get("ratioToFair").getAsDouble());
      }
      JsonObject cell = rows.get(index).getAsJsonObject("cell");
      assertEquals(8, cell.getAsJsonObject("hold").get("rounds").getAsInt());
      assertEquals(16, cell.getAsJsonObject("think").get("rounds").getAsInt());
    }
  }

  @Test
  void theMeasuredLoopAllocatesNothing() throws Exception {
    Run run =
        Run.of(
            Run.jar(
                "compare --rounds 1 --locks stamped --no-peer --threads 1 --no-latency --format json"));
    assertEquals(
        0,
        rows(run.exited(0)).get(0).getAsJsonObject("figures").get("bytesPerOp").getAsDouble(),
        0.01);
  }

  @Test
  void aRunThatMissesItsRateSaysSoFirst() {
    Run run =
        Run.inProcess(
            (BRIEF + "--locks jdk-mutex-fair --threads 1 --hold 10ms --rate 3000").split(" ", -1));
    List<String> lines = run.exited(0).out().lines().toList();
    assertTrue(lines.get(0).startsWith("Missed the rate"), run.out());
    assertTrue(lines.get(1).endsWith("a hold of 10ms caps any mutex at 100 a second."), run.out());
  }

  @Test
  void aHangIsReportedInItsRowAndTheRunGoesOn() throws Exception {
    String lock = FaultyLocks.HangsWhenShared.class.getName();
    Run run =
        Run.of(
            Run.jar(
                BRIEF + "--threads 1,2 --timeout 2s --no-latency --locks jdk-mutex-fair --class",
                lock,
                "--classpath",
                FaultyLocks.CLASSPATH));
    List<String> rows = run.exited(1).linesOf(lock);
    assertFalse(rows.get(0).contains("hung"), run.out());
    assertTrue(rows.get(1).contains("hung: 1 of 2 threads"), run.out());
    assertTrue(run.linesOf("jdk-mutex-fair").get(1).contains("1.00x"), run.out());
  }

  @Test
  void aRunThatMeasuresNothingKeepsTheEarlierFile() throws Exception {
    Path file = Files.writeString(folder.resolve("out.csv"), "earlier");
    Run run =
        Run.of(
            Run.jar(
                BRIEF + "--locks mcs --no-peer --threads 1 --jvm-arg=-Xnonsense --output", file));
    assertTrue(run.exited(1).linesOf("mcs").get(0).contains("failed: the JVM exited"), run.out());
    assertEquals("earlier", Files.readString(file));
  }

  @Test
  void virtualThreadsRunOrAreRefused() throws Exception {
    Run run =
        Run.of(
            Run.jar(
                BRIEF
                    + "--virtual --locks starvefree --no-peer --no-latency --timeout 1m --format csv"));
    if (Runtime.version().feature() < 21) {
      run.refused("--virtual needs JDK 21");
    } else {
      assertTrue(run.exited(0).onlyProgressOnError().out().contains(",10000,10,"), run.out());
    }
  }

  @ParameterizedTest(name = "forcibly: {0}")
  @ValueSource(booleans = {false, true})
  @Timeout(120)
  void stoppingTheCommandLeavesNoChildAndKeepsTheEarlierFile(boolean forcibly) throws Exception {
    Path page = Files.writeString(folder.resolve("page.html"), "earlier");
    Process parent =
        Run.jar("compare --locks stamped --threads 1 --rate 10 --duration 10m --html", page)
            .start();
    List<ProcessHandle> children = List.of();
    try {
      while (children.stream().noneMatch(CompareIT::isMeasuring)) {
        assertTrue(parent.isAlive());
        Thread.sleep(20);
        children = parent.children().toList();
      }
      // The first is a termination signal, which the JVM handles as it does Ctrl-C.
      assertTrue(forcibly ? parent.toHandle().destroyForcibly() : parent.toHandle().destroy());
      parent.waitFor();
      while (children.stream().anyMatch(CompareIT::isMeasuring)) {
        Thread.sleep(20);
      }
    } finally {
      parent.destroyForcibly();
      children.forEach(ProcessHandle::destroyForcibly);
    }
    assertEquals("earlier", Files.readString(page));
    assertEquals(1, folder.toFile().list().length);
  }

  @Test
  void benchRunsJmhWithTheGcProfiler() throws Exception {
    Run run =
        Run.of(Run.jar("bench --quick --duration 20ms floor/bare-cas"))
            .exited(0)
            .onlyProgressOnError();
    assertTrue(
        run.linesOf("floor/bare-cas").get(0).matches(".* \\d+\\.\\d\\d +1\\.00x +bare-cas"),
        run.out());
  }

  @Test
  void benchCoversEveryLock() {
    List<String> names =
        Run.inProcess("bench", "--list", "uncontended").exited(0).out().lines().toList();
    for (LockEntry lock : Catalogue.all()) {
      assertTrue(names.stream().anyMatch(name -> name.endsWith("/" + lock.name())), lock.name());
    }
    assertFalse(Run.inProcess("bench", "--list", "contended").out().contains("uncontended"));
  }

  /** A dead process that nobody has reaped still counts as alive, but it has no command. */
  private static boolean isMeasuring(ProcessHandle process) {
    return process.info().command().orElse("").contains("bin" + File.separator + "java");
  }

  private static List<JsonObject> rows(Run run) {
    JsonObject result = JsonParser.parseString(run.out()).getAsJsonObject();
    assertEquals(1, result.get("formatVersion").getAsInt());
    return result.getAsJsonArray("rows").asList().stream()
        .map(JsonElement::getAsJsonObject)
        .toList();
  }

  private static List<String> column(List<JsonObject> rows, String name) {
    return rows.stream().map(row -> row.get(name).getAsString()).toList();
  }

  private static double speed(JsonObject row) {
    return row.getAsJsonObject("figures")
        .getAsJsonObject("opsPerSecond")
        .get("median")
        .getAsDouble();
  }
}
