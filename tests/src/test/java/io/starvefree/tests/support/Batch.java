package io.starvefree.tests.support;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.starvefree.lab.check.threads.Await;
import io.starvefree.lab.check.threads.Step;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;

/** Runs many cases in one child JVM, and reports each as a test of its own. */
public final class Batch {
  private static final String CASE = "case\t";
  private static final String PASSED = "passed";

  private Batch() {}

  /** In the parent: runs a main class that calls {@link #report}. */
  public static Stream<DynamicTest> run(Class<?> main, String... options) throws Exception {
    List<String> arguments = new ArrayList<>(List.of(options));
    arguments.add("-XX:+UseSerialGC");
    arguments.add("-XX:TieredStopAtLevel=1");
    arguments.add("-D" + Await.LIMIT_PROPERTY + "=" + Await.LIMIT.toMillis());
    arguments.addAll(List.of("-cp", Jvm.CLASS_PATH, main.getName()));
    Jvm.Result result = Jvm.run("java", arguments);
    List<String> cases = result.output().lines().filter(line -> line.startsWith(CASE)).toList();
    assertFalse(cases.isEmpty(), result.err());
    return cases.stream()
        .map(line -> line.split("\t", 3))
        .map(
            fields ->
                DynamicTest.dynamicTest(
                    fields[1],
                    () -> assertTrue(fields[2].equals(PASSED), fields[1] + ": " + fields[2])));
  }

  /** In the child: runs one case. */
  public static void report(Object name, Step check) {
    String verdict = PASSED;
    try {
      check.run();
    } catch (Throwable failure) {
      Ballast.drop();
      verdict = failure + " at " + Arrays.toString(failure.getStackTrace());
      if (failure.getCause() != null) {
        verdict += " caused by " + failure.getCause();
      }
    }
    System.out.println(CASE + name + "\t" + verdict.replaceAll("\\R", " | "));
  }

  public static Thread daemon(Runnable task) {
    Thread thread = new Thread(null, task, "daemon", 256 << 10);
    thread.setDaemon(true);
    thread.start();
    return thread;
  }

  public static boolean isParked(Thread thread) {
    Thread.State state = thread.getState();
    return state == Thread.State.WAITING || state == Thread.State.TIMED_WAITING;
  }
}
