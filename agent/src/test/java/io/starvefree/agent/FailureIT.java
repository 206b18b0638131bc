package io.starvefree.agent;

import static io.starvefree.agent.Child.agent;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import example.Hostile;
import example.Likeness;
import example.Stored;
import io.starvefree.agent.report.Report;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Semaphore;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledForJreRange;
import org.junit.jupiter.api.condition.JRE;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;

/** What goes wrong is named, and does not reach the program. */
class FailureIT {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "lock=jdk, unknown option 'lock=jdk'",
    "out=missing/locks.json, its folder does not exist",
    "out=., not a regular file"
  })
  void aBadStartIsOneLine(String options, String cause) throws Exception {
    refused(Child.start(folder, agent(options), Stored.class), cause);
  }

  @Test
  void aSecondAgentWithOtherOptionsIsRefused() throws Exception {
    refused(Child.start(folder, agent(""), agent("out=b.json"), Stored.class), "given twice");
  }

  private static void refused(Child child, String cause) throws Exception {
    assertEquals("", child.exits(2).out());
    assertEquals(1, child.err().lines().count(), child.err());
    assertTrue(
        child.err().startsWith("starvefree agent: ") && child.err().contains(cause), child.err());
  }

  @Test
  void aClassThatCannotBeTransformedIsLeftAloneAndNamed() throws Exception {
    ClassWriter future = new ClassWriter(0);
    try (InputStream in = Semaphore.class.getResourceAsStream("Semaphore.class")) {
      new ClassReader(in).accept(future, 0);
    }
    future.visitMethod(Opcodes.ACC_PUBLIC | Opcodes.ACC_NATIVE, "borrow", "()V", null, null);
    Path patch = folder.resolve("patch");
    Path file =
        Files.createDirectories(patch.resolve("java/util/concurrent")).resolve("Semaphore.class");
    Files.write(file, future.toByteArray());

    Report report =
        Child.run(folder, "--patch-module=java.base=" + patch, agent("locks=fifo"), Likeness.class)
            .report();
    assertEquals(1, report.untransformed().size());
    assertEquals(Semaphore.class.getName(), report.untransformed().get(0).className());
    assertTrue(report.untransformed().get(0).reason().contains("borrow"));
    assertEquals(
        List.of("ReentrantLock", "ReentrantReadWriteLock"),
        report.places().stream().map(Report.Row::kind).distinct().sorted().toList());
  }

  @ParameterizedTest
  @ValueSource(strings = {"jdk", "starvefree"})
  void nothingIsKeptForALockOrAThread(String locks) throws Exception {
    Child child = Child.run(folder, "-Xmx16m", agent("locks=" + locks), Hostile.class, "churn");
    Report.Row row =
        child.report().places().stream()
            .filter(each -> each.kind().equals("Semaphore"))
            .findAny()
            .orElseThrow();
    assertEquals(List.of(20_000L, 20_000L), List.of(row.locksMade(), row.acquisitions()));
    assertEquals(0, row.waits().stillWaiting());
  }

  @Test
  @EnabledForJreRange(max = JRE.JAVA_17)
  void aSecurityManagerDoesNotStopTheReport() throws Exception {
    Child child = Child.start(folder, agent(""), Hostile.class, "guarded").exits(0);
    assertTrue(child.report().atExit(), child.err());
    assertEquals(101, child.report().places().stream().mapToLong(Report.Row::acquisitions).sum());
  }

  @Test
  void noLaterAcquisitionLoadsAClass() throws Exception {
    assertEquals("0", Child.run(folder, agent(""), Hostile.class, "repeat").out().strip());
  }

  @Test
  void aHookThatOverflowsTheStackLosesNoPermit() throws Exception {
    Child child = Child.run(folder, "-Xss256k", agent(""), agent(""), Hostile.class, "overflow");
    assertEquals("0", child.out().strip());
  }
}
