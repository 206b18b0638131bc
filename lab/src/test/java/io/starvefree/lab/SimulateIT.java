package io.starvefree.lab;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.starvefree.lab.testing.Browser;
import io.starvefree.lab.testing.Run;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code simulate}, on classes that are compiled apart, as a user's are. */
class SimulateIT {
  private static final String MARKUP = "<img src=x onerror=alert(1)>";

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
    assertTrue(out.contains("[42]") && out.contains("leaves out load buffering"), out);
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

  @Test
  void badUsageIsRefused() {
    Run.inProcess("simulate").refused("--class");
    Run.inProcess("simulate", "--classpath", ".").refused("needs --class");
    Run.inProcess("simulate", "--locks", "tiket").refused("ticket");
    Run.inProcess("simulate", "--locks", "flag", "--runs", "0").refused("--runs");
    Run.inProcess("simulate", "--class", "Missing").refused("not found");
    Run.inProcess("simulate", "--class", "java.lang.String").refused("has no @Actor method");
  }
}
