package io.starvefree.tests.contract;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertLinesMatch;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.starvefree.lab.Main;
import io.starvefree.tests.support.Jvm;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.locks.ReentrantLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code starvefree check}, on good, broken, hanging and unsupported locks. */
class CheckCommandTest {
  private final StringWriter out = new StringWriter();
  private final StringWriter err = new StringWriter();

  @Test
  void aGoodLockOnItsOwnClassPathPasses(@TempDir Path temp) throws Exception {
    Path folder = Files.createDirectory(temp.resolve("my classes"));
    Path source =
        Files.writeString(
            folder.resolve("MyLock.java"),
            "package com.example; public class MyLock extends io.starvefree.park.StarveFreeReadWriteLock {}");
    Jvm.compile(
        List.of("-proc:none", "-cp", Jvm.CLASS_PATH, "-d", folder.toString(), source.toString()));
    assertEquals(0, check("com.example.MyLock", "--classpath", folder.toString()), out::toString);
    assertPrinted(
        "exclusion +pass .+",
        "visibility +pass .+",
        "timeout +pass .+",
        "interrupt +pass .+",
        "starvation +pass .+; most overtakes: \\d+");
    assertEquals("", err.toString());
  }

  @Test
  void theFairLockOfTheJdkStarvesAWriterAmongTryLockReaders() {
    assertEquals(1, check(FairJdkLock.class.getName()));
    assertPrinted(
        "exclusion +pass .+",
        "visibility +pass .+",
        "timeout +pass .+",
        "interrupt +pass .+",
        "starvation +FAIL +the waiter was still waiting after \\d+ overtakes .+tryLock\\(\\) readers\\); most overtakes: [1-9]\\d+");
  }

  @Test
  void theUnfairLockOfTheJdkStarvesAWaiter() {
    assertEquals(1, check(ReentrantLock.class.getName()));
    assertPrinted(">> 4 >>", "starvation +FAIL +the waiter was .+; most overtakes: [1-9]\\d+");
  }

  @Test
  void aSemaphoreIsCheckedWithOnePermit() {
    assertEquals(0, check("io.starvefree.park.FifoSemaphore"), out::toString);
    assertPrinted(
        "exclusion +pass .+",
        ">> 3 >>",
        "starvation +pass .+; it has no conditions, so the pool was skipped; .+");
  }

  @Test
  void aLockThatExcludesNobodyFails() {
    assertEquals(1, check(BrokenLocks.Open.class.getName()));
    assertPrinted(
        "exclusion +FAIL +a second thread entered a held lock \\(case: .+\\)",
        "visibility +FAIL .+",
        ">> 3 >>");
    assertEquals("", err.toString());
  }

  @Test
  void anUnsupportedOperationIsNoFailure() {
    assertEquals(0, check(BrokenLocks.Minimal.class.getName()), out::toString);
    assertPrinted(
        "exclusion +pass .+",
        "visibility +pass .+",
        "timeout +unsupported +tryLock\\(\\) is not supported.*",
        "interrupt +unsupported +lockInterruptibly\\(\\) is not supported.+the other cases pass",
        "starvation +pass .+; most overtakes: 0");
  }

  @Test
  void aHangOrAnExitIsReportedAndTheOtherChecksStillRun() {
    assertEquals(1, check(BrokenLocks.Hopeless.class.getName(), "--time-limit", "2s", "--verbose"));
    assertPrinted(
        ">> 2 >>",
        "timeout +HANG +still waiting after 2000 ms for a second thread .+",
        "interrupt +FAIL +the lock ended the JVM .+",
        "starvation +pass .+");
    assertTrue(err.toString().contains("Hopeless.tryLock"), "a thread dump should show where");
  }

  @ParameterizedTest
  @CsvSource({
    "com.example.Missing, 10s, not found",
    "java.lang.String, 10s, neither a Lock nor a ReadWriteLock",
    "io.starvefree.tests.contract.BrokenLocks$Unconstructible, 10s, threw java.lang.IllegalStateException: no licence",
    "java.util.concurrent.locks.ReentrantLock, 1ms, --time-limit must be from 2s to 10m"
  })
  void badUsageGetsOneLine(String className, String timeLimit, String cause) {
    assertEquals(2, check(className, "--time-limit", timeLimit));
    assertEquals("", out.toString());
    assertEquals(1, err.toString().lines().count(), err::toString);
    assertTrue(err.toString().contains(cause), err::toString);
  }

  private int check(String className, String... options) {
    String[] arguments =
        Stream.concat(Stream.of("check", "--class", className), Stream.of(options))
            .toArray(String[]::new);
    return Main.commandLine()
        .setOut(new PrintWriter(out, true))
        .setErr(new PrintWriter(err, true))
        .execute(arguments);
  }

  private void assertPrinted(String... patterns) {
    assertLinesMatch(Stream.of(patterns), out.toString().lines());
  }

  @SuppressWarnings("serial")
  static final class FairJdkLock extends ReentrantReadWriteLock {
    FairJdkLock() {
      super(true);
    }
  }
}
