package io.starvefree.tests.exhaustion;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.starvefree.core.CountingSemaphore;
import io.starvefree.lab.check.threads.Actor;
import io.starvefree.lab.check.threads.Cast;
import io.starvefree.lab.check.threads.Pending;
import io.starvefree.park.StarveFreeSemaphore;
import io.starvefree.tests.support.Batch;
import io.starvefree.tests.support.Primitives;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/**
 * A semaphore's release that overflows the stack has released nothing. A permit has no owner, so
 * nothing else could tell the caller, or a protocol, whether to release again.
 */
class DeepReleaseTest {
  @TestFactory
  Stream<DynamicTest> aReleaseThatThrowsCanBeMadeAgain() throws Exception {
    return Batch.run(Dive.class, "-Xint", "-Xss256k", "-XX:MaxJavaStackTraceDepth=8");
  }

  static final class Dive {

    public static void main(String[] args) {
      for (Primitives.SemaphoreType type : Primitives.semaphores()) {
        Batch.report(type, () -> atEachHeight(() -> type.factory().apply(1)));
      }
      Batch.report("with a capacity", () -> atEachHeight(() -> StarveFreeSemaphore.ofCapacity(1)));
    }

    private static void atEachHeight(Supplier<CountingSemaphore> semaphores) {
      int overflows = 0;
      try (Cast cast = new Cast()) {
        Actor waiter = cast.actor("waiter");
        for (int height = 0; height < 40; height++) {
          CountingSemaphore semaphore = semaphores.get();
          semaphore.acquireUninterruptibly();
          Pending<?> wait = waiter.start(semaphore::acquire).parked();
          if (Descent.overflows(height, semaphore::release)) {
            overflows++;
            semaphore.release();
          }
          // There may have been no stack to wake it, as with the JDK's.
          LockSupport.unpark(waiter.thread());
          wait.get();
          assertEquals(0, semaphore.availablePermits(), "permits at height " + height);
        }
      }
      assertTrue(overflows > 0, "no release overflowed the stack");
    }
  }
}
