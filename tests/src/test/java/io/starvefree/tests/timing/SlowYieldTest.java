package io.starvefree.tests.timing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.starvefree.lab.check.scenarios.Subject;
import io.starvefree.lab.check.threads.Actor;
import io.starvefree.lab.check.threads.Cast;
import io.starvefree.lab.check.threads.Step;
import io.starvefree.tests.sandbox.Hooks;
import io.starvefree.tests.sandbox.Sandbox;
import io.starvefree.tests.support.Primitive;
import io.starvefree.tests.support.Primitive.Kind;
import io.starvefree.tests.support.Primitives;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Beside busy threads, the default wait of the spin locks stops giving away time slices. */
class SlowYieldTest {
  private static final long SLICE_NANOS = 4_000_000;
  private static final int WAITS = 40;

  static List<Primitive> spinning() {
    return Primitives.where(p -> p.kind() == Kind.SPIN_MUTEX || p.kind() == Kind.SPIN_READ_WRITE);
  }

  /** The clock stands still but for yields and polls, so the machine's own load plays no part. */
  @ParameterizedTest
  @MethodSource("spinning")
  void slowYieldsStopAndFastOnesResume(Primitive primitive) throws Exception {
    Subject subject = Sandbox.hooked().subject(primitive);
    AtomicLong now = new AtomicLong(-1_000_000_000);
    AtomicLong yieldNanos = new AtomicLong(SLICE_NANOS);
    AtomicInteger yields = new AtomicInteger();
    Step waits =
        () -> {
          yields.set(0);
          for (int i = 0; i < WAITS; i++) {
            long start = now.get();
            // Ends each wait once it has had the chance to yield.
            Hooks.NANO_CLOCK.set(
                () -> {
                  if (now.addAndGet(10_000) - start > 100_000) {
                    Thread.currentThread().interrupt();
                  }
                  return now.get();
                });
            assertThrows(InterruptedException.class, subject.write()::lockInterruptibly);
          }
        };
    try (Cast cast = new Cast()) {
      cast.actor("holder").run(subject.write()::lock);
      Actor waiter = cast.actor("waiter");
      Runnable counted =
          () -> {
            yields.incrementAndGet();
            now.addAndGet(yieldNanos.get());
          };
      waiter.run(() -> Hooks.YIELD.set(counted));
      waiter.run(waits);
      assertEquals(2, yields.get(), "slow yields");
      now.addAndGet(1_000_000_000);
      yieldNanos.set(0);
      waiter.run(waits);
      assertTrue(yields.get() >= WAITS, yields + " fast yields");
    }
  }
}
