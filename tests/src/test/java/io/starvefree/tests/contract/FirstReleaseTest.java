package io.starvefree.tests.contract;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.starvefree.lab.check.scenarios.Stage;
import io.starvefree.lab.check.threads.Pending;
import io.starvefree.tests.support.Jvm;
import io.starvefree.tests.support.Meters;
import io.starvefree.tests.support.Primitive;
import io.starvefree.tests.support.Primitives;
import java.util.List;
import java.util.concurrent.locks.Lock;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Even the first release in a JVM allocates nothing, and so works on a full heap. The JVM allocates
 * when it loads a class or links a {@code VarHandle} call, so that must be done before a lock is
 * held.
 */
class FirstReleaseTest {
  @ParameterizedTest(name = "{0}")
  @MethodSource("io.starvefree.tests.contract.MemoryTest#standingAlone")
  void needsNoMemory(Primitive primitive) throws Exception {
    for (String side :
        primitive.kind().hasReadSide() ? List.of("write", "read") : List.of("write")) {
      List<String> arguments =
          List.of("-Xint", "-cp", Jvm.CLASS_PATH, FreshJvm.class.getName(), primitive.name(), side);
      List<String> bytes = Jvm.run("java", arguments).output().lines().toList();
      assertEquals("0", bytes.get(0), primitive + ": bytes for the first " + side + " release");
      if (primitive.kind().isReentrant()) {
        // The lock was handed to it, so an Error here would leave the lock held for ever.
        assertEquals("0", bytes.get(1), primitive + ": bytes for the waiter, once granted");
      }
    }
  }

  static final class FreshJvm {
    private FreshJvm() {}

    @SuppressWarnings("LockNotBeforeTry")
    public static void main(String[] args) {
      try (Stage stage = Primitives.where(each -> each.name().equals(args[0])).get(0).stage()) {
        Lock write = stage.subject().write();
        Lock held = args[1].equals("read") ? stage.subject().read() : write;
        // Links the meters themselves.
        Meters.bytesAllocatedBy(() -> Meters.bytesAllocatedSoFar(Thread.currentThread()));
        held.lock();
        Pending<Long> waiter =
            stage.queueCall(
                stage.cast().actor("waiter"),
                () -> {
                  Stage.pass(write);
                  return Meters.bytesAllocatedSoFar(Thread.currentThread());
                });
        long beforeTheGrant = Meters.bytesAllocatedSoFar(waiter.thread());
        System.out.println(Meters.bytesAllocatedBy(held::unlock));
        System.out.println(waiter.get() - beforeTheGrant);
      }
    }
  }
}
