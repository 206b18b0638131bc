package io.starvefree.simulator;

import static io.starvefree.simulator.Searches.assertFails;
import static io.starvefree.simulator.Searches.assertPasses;
import static io.starvefree.simulator.Searches.assertRefuses;
import static io.starvefree.simulator.Threads.race;
import static io.starvefree.simulator.Threads.start;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assertions.fail;

import java.io.BufferedReader;
import java.io.Closeable;
import java.io.StringReader;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Date;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.junit.jupiter.api.Test;

/** What a first program with threads is likely to do. */
@SuppressWarnings({
  "FutureReturnValueIgnored",
  "JavaUtilDate",
  "JdkObsolete",
  "ReturnValueIgnored",
  "StaticAssignmentOfThrowable"
})
class EverydayTest {
  private static void submit(Runnable task) {
    ExecutorService pool = Executors.newSingleThreadExecutor();
    pool.submit(task);
    pool.shutdown();
  }

  @Test
  void aFutureDoesNotHideAFailedAssertion() {
    assertFails("in a task", () -> submit(() -> fail("in a task")));
    assertFails(
        "in a stage", () -> CompletableFuture.runAsync(() -> fail("in a stage"), Runnable::run));
    assertPasses(() -> submit(() -> Integer.parseInt("the future's to keep")));
  }

  static final class Lasting {
    static final StringBuilder LOG = new StringBuilder("a");
    static final StringBuffer SAFE_LOG = new StringBuffer("a");
    static final Exception FAILURE = new Exception();

    static synchronized void log() {
      LOG.append('b');
    }
  }

  @Test
  void eachRunFindsAStaticBuilderAsItWasMade() {
    assertPasses(
        () -> {
          race(Lasting::log, Lasting::log);
          race(() -> Lasting.SAFE_LOG.append('c'), () -> Lasting.SAFE_LOG.append('c'));
          assertEquals("abbacc", Lasting.LOG + "" + Lasting.SAFE_LOG);
        });
  }

  static final class Late {
    static final int NUMBER = Integer.parseInt("7");

    @Override
    public String toString() {
      return Integer.toString(NUMBER);
    }
  }

  static final class Early {
    @Override
    public String toString() {
      return Integer.toString(Late.NUMBER);
    }
  }

  @Test
  void evenIfARunEndsInTheMiddleOfACall() {
    assertPasses(() -> assertEquals("a7", Lasting.LOG.append(new Early()).toString()));
  }

  static final class Logs {
    static final int LENGTH = Lasting.LOG.append("loaded").length();
  }

  @Test
  void butNoOtherInitialiserMayUseIt() {
    assertRefuses("another class's string builder", () -> assertEquals(7, Logs.LENGTH));
  }

  @Test
  void threadsMayShareABuilderThatTheyOnlyRead() {
    assertPasses(() -> race(Lasting.LOG::toString, Lasting.LOG::length));
    assertRefuses("nothing to order", () -> race(Lasting.LOG::length, Lasting::log));
    assertRefuses("nothing to order", () -> race(Lasting::log, Lasting.LOG::length));
  }

  @Test
  void aStaticExceptionMayBeLookedAtButNotChanged() {
    assertPasses(() -> race(Lasting.FAILURE::getCause, Lasting.FAILURE::getCause));
    assertRefuses(
        "outlasts the run",
        () -> race(() -> Lasting.FAILURE.addSuppressed(new Error()), Lasting.FAILURE::getCause));
  }

  static final class Worker extends Thread {}

  @Test
  void threadsHaveTheSameNamesInEveryRun() {
    // On a shared simulator, another test's initialiser may have taken a number.
    Report report =
        new Simulator()
            .runs(10)
            .run(
                () -> {
                  assertEquals("main", Thread.currentThread().getName());
                  Thread.currentThread().setName("renamed");
                  assertEquals("named", new Thread("named").getName());
                  assertEquals("Thread-0", start(Thread::yield).getName());
                  assertEquals("Thread-1", new Worker().getName());
                });
    report.assertPassed();
  }

  static final class Context {
    static final InheritableThreadLocal<String> USER = new InheritableThreadLocal<>();
  }

  @Test
  void anInheritableThreadLocalIsRefusedOnlyWhereItMayInherit() {
    assertPasses(
        () -> {
          assertNull(Context.USER.get());
          Context.USER.set("first");
          start(Thread::yield);
        });
    assertRefuses("InheritableThreadLocal", () -> start(Context.USER::get));
  }

  @Test
  void theTimeOfDayComesFromTheSimulatedClock() {
    assertPasses(
        () -> {
          Instant before = Instant.now();
          Thread.sleep(Duration.ofDays(1).toMillis());
          assertEquals(1, Duration.between(before, Instant.now()).toDays());
          assertFalse(new Date().toInstant().isAfter(Instant.now()));
        });
  }

  @Test
  void whatTouchesNoFileMayBeReadAndClosed() {
    assertPasses(
        () -> {
          BufferedReader lines = new BufferedReader(new StringReader("a"));
          try (Closeable closer = lines) {
            assertEquals("a", lines.readLine(), closer::toString);
          }
        });
  }

  @Test
  void aRaceBehindAWrapperNamesWhatIsWrapped() {
    Report report =
        assertFails(
            "a race",
            () -> {
              List<Integer> list = Collections.synchronizedList(new ArrayList<>());
              race(() -> list.add(1), list::iterator);
            });
    assertTrue(report.cause().contains("ArrayList"), report::toString);
  }
}
