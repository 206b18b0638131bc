package io.starvefree.tests.firstuse;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.starvefree.park.CombiningLock;
import io.starvefree.tests.support.Jvm;
import io.starvefree.tests.support.Samples;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Once a primitive has been made, no first wait, release or query in a JVM loads or initialises a
 * class, asks a class loader for one, or links a call. Each of those allocates and needs a deep
 * stack, and some can fail for good.
 */
@Execution(ExecutionMode.CONCURRENT)
class FirstPathTest {
  static Stream<String> primitives() {
    Stream<String> classes =
        Stream.concat(Samples.classes().stream(), Stream.of(CombiningLock.class))
            .map(Class::getName);
    Stream<String> protocols =
        Stream.of(
            "io.starvefree.core.protocol.WriterPreferenceReadWriteLock io.starvefree.spin.TicketSemaphore",
            "io.starvefree.core.protocol.SplitCounterReadWriteLock io.starvefree.park.FifoSemaphore");
    return Stream.concat(classes, protocols);
  }

  @ParameterizedTest
  @MethodSource("primitives")
  void needNothingThatLaterOnesDoNot(String classNames) throws Exception {
    List<String> arguments =
        new ArrayList<>(
            List.of(
                "-Xint",
                "-XX:+UseSerialGC",
                "-Xlog:class+load,class+init:stdout:none",
                // So that reflection, by which the tour finds the queries, generates no class.
                "-Djdk.reflect.useNativeAccessorOnly=true",
                "-Dsun.reflect.inflationThreshold=1000000",
                "-Djava.lang.invoke.MethodHandle.TRACE_METHOD_LINKAGE=true",
                "-cp",
                Jvm.CLASS_PATH,
                FirstPaths.class.getName()));
    arguments.addAll(List.of(classNames.split(" ", -1)));
    Jvm.Result result = Jvm.run("java", arguments);
    assertEquals(0, result.status(), result.err());
    List<String> log = result.out().lines().toList();
    assertTrue(log.stream().anyMatch(line -> line.startsWith("linkMethod")), "links are not shown");
    assertTrue(log.contains(FirstPaths.DONE), "no path was taken");

    List<String> needed = new ArrayList<>();
    String path = FirstPaths.PAUSE;
    for (String line : log) {
      if (line.startsWith(FirstPaths.MARK)) {
        path = line;
      } else if (!path.equals(FirstPaths.PAUSE)
          && !line.isBlank()
          && !line.contains("verification")) {
        needed.add(path + ": " + line);
      }
    }
    assertEquals("", String.join("\n", needed));
  }
}
