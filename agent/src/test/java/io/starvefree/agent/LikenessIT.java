package io.starvefree.agent;

import static io.starvefree.agent.Child.agent;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import example.Likeness;
import example.Makers;
import example.Spied;
import example.Stored;
import io.starvefree.agent.report.Report;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mockito.Mockito;

/** The program cannot tell that the agent is there. */
class LikenessIT {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(classes = {Likeness.class, Stored.class})
  void aProgramPrintsTheSameUnderTheAgent(Class<?> program) throws Exception {
    String expected = Child.run(folder, program).out();
    for (String locks : List.of("jdk", "jdk-fair", "starvefree")) {
      Child child = Child.run(folder, "-Xverify:all", agent("locks=" + locks), program);
      assertEquals(expected, child.out(), locks);
      Report report = child.report();
      assertEquals(List.of(), report.untransformed());
      assertEquals(3, report.places().stream().map(Report.Row::kind).distinct().count());
      assertTrue(report.places().stream().allMatch(row -> row.runsOn().equals(locks)));
    }
  }

  @ParameterizedTest
  @CsvSource({"jdk, true", "starvefree, true", "starvefree, false"})
  void mockitoSpiesAndStubsAsWithoutTheAgent(String locks, boolean mockitoFirst) throws Exception {
    URL jar = Mockito.class.getProtectionDomain().getCodeSource().getLocation();
    String theirs = "-javaagent:" + Path.of(jar.toURI());
    String ours = agent("locks=" + locks);
    Child child =
        Child.start(
            folder, mockitoFirst ? theirs : ours, mockitoFirst ? ours : theirs, Spied.class);
    assertEquals(
        List.of("true 2", "42", "1", "false false false", "false"),
        child.exits(0).out().lines().toList());
    assertEquals(1, child.row("Spied.java:18").acquisitions());
  }

  @ParameterizedTest
  @ValueSource(strings = {"jdk", "throughput"})
  void everyWayOfMakingALockIsTracedToItsLine(String locks) throws Exception {
    Child child = Child.run(folder, agent("locks=" + locks), Makers.class);
    for (String way : List.of("direct", "subclass", "reference", "reflection")) {
      Report.Row row = child.row("example.Makers." + way + "(Makers.java:");
      assertEquals(
          List.of(1L, 2L, 1L), List.of(row.locksMade(), row.acquisitions(), row.waits().count()));
      assertEquals(way.equals("reference"), row.fair());
    }
    assertEquals(
        locks.equals("jdk") ? 0 : 4,
        child.out().lines().filter(line -> line.contains("StarveFree")).count());
    assertEquals(1, child.row("Makers$Plugin.run").waits().gaveUp());
    assertEquals(
        List.of(
            "ArrayBlockingQueue",
            "LinkedBlockingDeque",
            "LinkedBlockingQueue",
            "PriorityBlockingQueue"),
        child.report().places().stream()
            .map(Report.Row::queue)
            .filter(Objects::nonNull)
            .sorted()
            .toList());
    assertTrue(
        child.report().places().stream().allMatch(row -> row.place().startsWith("example.")));
    if (Runtime.version().feature() >= 21) {
      assertEquals(2_000, child.row("virtualThreads").acquisitions());
    }
  }

  @Test
  void onlyLimitsTheSwapAndTheRestIsWatched() throws Exception {
    String options = "locks=starvefree,only=example.Makers.subclass+org.nowhere";
    Child child = Child.run(folder, agent(options), Makers.class);
    assertEquals("starvefree", child.row("subclass").runsOn());
    assertEquals("jdk", child.row("direct").runsOn());
    assertEquals(
        List.of("subclass"),
        child
            .out()
            .lines()
            .filter(line -> line.contains("StarveFree"))
            .map(line -> line.split(" ", 2)[0])
            .toList());
    assertTrue(
        child.report().notCovered().toString().contains("only=org.nowhere, which matches no"));
  }

  @Test
  void aNamedModuleNeedsNoFlag() throws Exception {
    Path info = Files.writeString(folder.resolve("module-info.java"), "module shop {}");
    Path main =
        Files.writeString(
            folder.resolve("Till.java"),
            """
            package shop;
            public class Till {
              public static void main(String[] args) {
                System.out.print(new java.util.concurrent.Semaphore(1).tryAcquire());
              }
            }
            """);
    String module = folder.resolve("shop").toString();
    assertEquals(
        0,
        ToolProvider.getSystemJavaCompiler()
            .run(null, null, null, "-proc:none", "-d", module, info.toString(), main.toString()));
    Child child =
        Child.run(
            folder,
            agent("locks=starvefree"),
            "--limit-modules=shop,java.instrument",
            "-p",
            module,
            "-m",
            "shop/shop.Till");
    assertEquals("true", child.out());
    assertEquals(1, child.row("shop.Till.main(Till.java:4)").acquisitions());
  }

  @Test
  void theJarHoldsNoNameThatAProgramCouldHave() throws Exception {
    try (ZipFile jar = new ZipFile(Child.JAR.toFile())) {
      List<String> names =
          jar.stream().filter(entry -> !entry.isDirectory()).map(ZipEntry::getName).toList();
      assertEquals(
          List.of("META-INF/MANIFEST.MF"),
          names.stream().filter(name -> !name.startsWith("io/starvefree/agent/")).toList());
      assertFalse(names.stream().anyMatch(name -> name.matches(".*(jmh|jcstress).*")));
    }
  }
}
