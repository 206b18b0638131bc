package io.starvefree.tests.contract;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.starvefree.tests.support.Jvm;
import io.starvefree.tests.support.Primitive;
import io.starvefree.tests.support.Primitives;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledForJreRange;

/** Every primitive serves virtual threads. The cases are in {@link VirtualThreadCases}. */
@EnabledForJreRange(minVersion = 21)
class VirtualThreadTest {
  @Test
  void aHundredThousandReadAtOnceAndThenAWriterEnters() throws Exception {
    assertPlayedOn(OrderTest.withReadSide(), "readers", 2);
  }

  @Test
  void onOneCarrierTheHolderSleepsWhileAThousandContend() throws Exception {
    assertPlayedOn(Primitives.all(), "sleeper", 1);
  }

  /** Before JDK 24 such a waiter pins its carrier, and any ordered lock stalls. */
  @Test
  @EnabledForJreRange(minVersion = 24)
  void waitingInsideSynchronizedStallsNobody() throws Exception {
    assertPlayedOn(Primitives.all(), "synchronized", 1);
  }

  private static void assertPlayedOn(List<Primitive> primitives, String name, int carriers)
      throws Exception {
    List<String> arguments =
        List.of(
            "-Djdk.virtualThreadScheduler.parallelism=" + carriers,
            "-Djdk.virtualThreadScheduler.maxPoolSize=" + carriers,
            "-XX:+UseSerialGC",
            "-Xmn256m",
            "-cp",
            Jvm.CLASS_PATH,
            VirtualThreadCases.class.getName(),
            name);
    Jvm.Result result = Jvm.run("java", arguments);
    assertEquals(
        primitives.stream().map(Primitive::name).toList(), result.output().lines().toList());
    assertEquals("", result.err());
  }
}
