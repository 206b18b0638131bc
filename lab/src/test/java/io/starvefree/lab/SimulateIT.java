package io.starvefree.lab;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.starvefree.lab.testing.Browser;
import io.starvefree.lab.testing.Run;
import io.starvefree.simulator.Report;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledForJreRange;
import org.junit.jupiter.api.io.TempDir;

/** {@code simulate}, on classes that are compiled apart, as a user's are. */
class SimulateIT {
  private static final String MARKUP = "<img src=x onerror=alert(1)>";
  private static final Path MANUAL = Path.of("..", "docs", "simulator.md");

  @TempDir Path folder;

  private Run simulate(String name, String source, Object... more) throws Exception {
    Path file = Files.writeString(folder.resolve(name + ".java"), source);
    int status =
        javax.tools.ToolProvider.getSystemJavaCompiler()
            .run(null, null, null, "-proc:none", "-cp", Run.JAR.toString(), file.toString());
    assertEquals(0, status);
    Object[] options =
        Stream.concat(Stream.of(name, "--classpath", folder), Stream.of(more)).toArray();
    return Run.of(Run.jar("simulate --class", options));
  }

  private static String publication(String flag, String extra) {
    return """
        import org.openjdk.jcstress.annotations.*;
        import org.openjdk.jcstress.infra.results.*;

        @JCStressTest @State
        @Outcome(id = {"-1", "42"}, expect = Expect.ACCEPTABLE)
        @Outcome(id = "0", expect = Expect.FORBIDDEN, desc = "%s")
        public class Sample {
          int data;
          %s boolean ready;
          @Actor public void producer() { data = 42; ready = true; %s }
          @Actor public void consumer(I_Result r) { r.r1 = ready ? data : -1; }
        }
        """
        .formatted(MARKUP, flag, extra);
  }

  @Test
  void aRightTestPassesInACompleteSearch() throws Exception {
    String out = simulate("Sample", publication("volatile", "")).exited(0).out();
    assertTrue(out.startsWith("Sample: PASS: no fault in a complete search"), out);
    assertTrue(out.contains("[42]") && out.contains(Report.LEFT_OUT), out);
  }

  @Test
  void aFailureIsToldAndDrawn() throws Exception {
    Path page = folder.resolve("story.html");
    String out = simulate("Sample", publication("", ""), "--html", page).exited(1).out();
    assertTrue(out.startsWith("Sample: FAIL: the forbidden outcome [0]"), out);
    assertTrue(out.contains("STALE: step 1 wrote 42  [Sample.java:11]"), out);

    String body = Browser.render(page);
    assertTrue(body.contains("<strong>producer</strong><strong>consumer</strong>"), body);
    assertTrue(body.contains("class=\"arrow\"") && body.contains("class=\"arrow stale\""), body);
    assertTrue(body.contains("&lt;img src=x") && !body.contains("<img"), body);
  }

  @Test
  void whatCannotBeModelledIsNamed() throws Exception {
    String out =
        simulate("Sample", publication("volatile", "java.nio.ByteBuffer.allocate(1);"))
            .exited(2)
            .out();
    assertTrue(
        out.contains("REFUSED: cannot model java.nio.ByteBuffer.allocate, at Sample.java:10"), out);
  }

  @Test
  void aUsersLockFailsAndItsSeedReplaysThat() throws Exception {
    String source =
        """
        public class Leaky extends java.util.concurrent.locks.ReentrantLock {
          private final java.util.concurrent.atomic.AtomicBoolean held = new java.util.concurrent.atomic.AtomicBoolean();
          @Override public void lock() { while (held.getAndSet(true)) { Thread.onSpinWait(); } }
          @Override public void unlock() { held.setOpaque(false); }
        }
        """;
    String out = simulate("Leaky", source, "--seed", 5).exited(1).out();
    assertTrue(out.startsWith("Leaky: FAIL: a race") && out.contains("seed 5"), out);
    assertEquals(out, simulate("Leaky", source, "--seed", 5).out());
  }

  @Test
  @Tag("slow")
  void everyFormOfPrimitiveInTheCatalogueRuns() throws Exception {
    Run run =
        Run.of(
            Run.jar(
                "simulate --runs 20 --locks starvefree,stamped,combining,synchronized,ticket-semaphore,jdk-semaphore-fair"));
    assertEquals(
        6,
        run.exited(0).out().lines().filter(line -> line.contains(": PASS: ")).count(),
        run.out());
  }

  private static final String COUNTER =
      """
      public class Counter {
        static int count;

        public static void main(String[] args) throws InterruptedException {
          Thread other = new Thread(() -> count++);
          other.start();
          count++;
          other.join();
          System.out.println(count);
        }
      }
      """;

  private Path write(String name, String source) throws Exception {
    return Files.writeString(folder.resolve(name), source);
  }

  @Test
  void aFileIsCompiledAndItsRacesAreFoundOnRequest() throws Exception {
    Path file = write("Counter.java", COUNTER);
    ProcessBuilder command = Run.jar("simulate", "Counter.java").directory(folder.toFile());
    command.command().add(1, "-Djava.io.tmpdir=" + folder);
    String out = Run.of(command).exited(0).out();
    assertTrue(out.startsWith("Counter: PASS") && out.contains("add --races"), out);
    try (Stream<Path> left = Files.list(folder)) {
      assertEquals(List.of(file), left.toList());
    }
    out = Run.inProcess("simulate", "--races", file.toString()).exited(1).out();
    assertTrue(out.startsWith("Counter: FAIL") && out.contains("Counter.java:7"), out);

    Run.inProcess("simulate", file.toString(), "--threads", "2").refused("is for a lock");
    Run.inProcess("simulate", file.toString(), "--html", file.toString()).refused("source file");
    assertEquals(COUNTER, Files.readString(file));
  }

  @Test
  void aPassNamesItsGapsInTextAndOnThePage() throws Exception {
    Path page = folder.resolve("pass.html");
    Path file =
        write("Counter.java", COUNTER.replace("static int", "static long").replace("++", "--"));
    String out =
        Run.inProcess("simulate", file.toString(), "--html", page.toString()).exited(0).out();
    assertTrue(out.contains("  not covered: 'Counter.count' has 64 bits"), out);
    String body = Browser.render(page);
    assertTrue(body.contains("Not covered: 'Counter.count' has 64 bits"), body);
  }

  private Run simulateManuals(String name, UnaryOperator<String> change) throws Exception {
    String block =
        Stream.of(Files.readString(MANUAL).split("```\\w*\n", -1))
            .filter(text -> text.contains("class " + name + " {"))
            .findFirst()
            .orElseThrow();
    return Run.inProcess("simulate", write(name + ".java", change.apply(block)).toString());
  }

  @Test
  @Tag("slow")
  void theManualsExamplesDoWhatItSays() throws Exception {
    String out = simulateManuals("Handover", same -> same).exited(1).out();
    String shown = out.replace(Report.LEFT_OUT, "").strip();
    assertTrue(Files.readString(MANUAL).contains(shown), out);
    simulateManuals("Handover", code -> code.replace("boolean", "volatile boolean")).exited(0);
    assertTrue(simulateManuals("Flags", same -> same).exited(1).out().contains("outcome [0, 0]"));
    assertTrue(simulateManuals("Torn", same -> same).exited(1).out().contains("a torn pair"));
    String converts = "tryConvertToWriteLock(lock.readLock())";
    simulateManuals("Torn", code -> code.replace(converts, "writeLock()")).exited(0);
  }

  @Test
  @EnabledForJreRange(minVersion = 25)
  void aCompactSourceFileRuns() throws Exception {
    String source =
        """
        int count;

        void main() throws InterruptedException {
          Thread other = new Thread(() -> count++);
          other.start();
          count++;
          other.join();
          IO.println(count);
          assert count == 2 : "lost";
        }
        """;
    String out =
        Run.inProcess("simulate", write("Compact.java", source).toString()).exited(1).out();
    assertTrue(out.startsWith("Compact: FAIL: main threw java.lang.AssertionError: lost"), out);
  }

  @Test
  void aJavaWithNoCompilerSaysSo() throws Exception {
    ProcessBuilder command = Run.jar("simulate", write("Counter.java", COUNTER));
    command.command().add(1, "--limit-modules=java.base,java.sql,jdk.management,jdk.unsupported");
    Run.of(command).refused("set JAVA_HOME to a JDK");
  }

  @Test
  void petersonsLockIsCheckedWithTwoThreads() throws Exception {
    String source =
        """
        class Peterson {
          volatile int victim;
          volatile boolean first;
          volatile boolean second;

          void lock(int me) {
            raise(me, true);
            victim = me;
            while ((me == 0 ? second : first) && victim == me) {}
          }

          void unlock(int me) { raise(me, false); }

          void raise(int me, boolean up) { if (me == 0) first = up; else second = up; }
        }
        """;
    String file = write("Peterson.java", source).toString();
    Run.inProcess("simulate", file).refused("--threads");
    Run.inProcess("simulate", file, "--threads", "2", "--runs", "100").exited(0);
  }

  @Test
  void aTimeLimitEndsARunThatWouldTakeYears() throws Exception {
    String source =
        """
        class Slow {
          static long fibonacci(int n) { return n < 2 ? n : fibonacci(n - 1) + fibonacci(n - 2); }
          public static void main(String[] args) { fibonacci(90); }
        }
        """;
    String file = write("Slow.java", source).toString();
    String out = Run.inProcess("simulate", file, "--time-limit", "500", "ms").exited(2).out();
    assertTrue(
        out.startsWith("Slow: LIMIT: the time limit of 0.5 s ran out in the first run"), out);
  }

  @Test
  void badUsageIsRefused() {
    Run.inProcess("simulate").refused("--class");
    Run.inProcess("simulate", "--classpath", ".").refused("needs --class");
    Run.inProcess("simulate", "--locks", "tiket").refused("ticket");
    Run.inProcess("simulate", "--locks", "flag", "--runs", "0").refused("--runs");
    Run.inProcess("simulate", "--locks", "flag", "--threads", "1").refused("--threads");
    Run.inProcess("simulate", "--locks", "flag", "--time-limit", "0").refused("--time-limit");
    Run.inProcess("simulate", "Missing.java").refused("does not exist");
    Run.inProcess("simulate", "Counter.class").refused("name a compiled class with --class");
    Run.inProcess("simulate", "--class", "Missing").refused("not found");
    Run.inProcess("simulate", "--class", "java.lang.String").refused("has no @Actor method");
  }
}
