package io.starvefree.tests.hostile;

import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.starvefree.lab.check.scenarios.Stage;
import io.starvefree.lab.check.threads.Actor;
import io.starvefree.lab.check.threads.Pending;
import io.starvefree.park.internal.platform.Arrivals;
import io.starvefree.tests.support.Primitives;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.Lock;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** A join at the end of the stack may throw, but hides no later arrival. */
@SuppressWarnings("InfiniteRecursion") // It is meant to fill the stack.
class DeepJoinTest {
  @TestFactory
  Stream<DynamicTest> laterArrivalsAreSeen() throws Exception {
    return Batch.run(Dive.class, "-Xint", "-Xss256k", "-XX:MaxJavaStackTraceDepth=8");
  }

  static final class Dive {
    private final Arrivals<Dive> queue = new Arrivals<>();
    private final Lock lock;
    private int depthsLeft = 100;
    private int offered;

    private Dive(Lock lock) {
      this.lock = lock;
    }

    public static void main(String[] args) {
      Batch.report("the first join in a JVM", Dive::joinFirst);
      Batch.report("an offer at each depth", Dive::offerAtEachDepth);
    }

    /** At the deepest point from which a try gets as far as the queue, where linking would not. */
    private static void joinFirst() {
      try (Stage stage =
          Primitives.where(each -> each.name().equals("StarveFreeLock")).get(0).stage()) {
        Lock lock = stage.subject().write();
        Actor holder = stage.cast().actor("holder");
        holder.run(lock::lock);
        new Dive(lock).descend();
        Pending<?> later = stage.cast().actor("later").start(() -> Stage.pass(lock)).parked();
        holder.run(lock::unlock);
        later.get();
      }
    }

    private static void offerAtEachDepth() {
      Dive dive = new Dive(null);
      dive.descend();
      AtomicInteger seen = new AtomicInteger();
      dive.queue.drain(arrival -> seen.incrementAndGet());
      assertTrue(dive.offered > 0 && dive.offered < 100, dive.offered + " offers fitted");
      assertTrue(seen.get() == dive.offered, seen + " of " + dive.offered + " can be seen");
    }

    private void descend() {
      try {
        descend();
      } catch (StackOverflowError bottom) {
        // The climb starts here.
      }
      if (depthsLeft-- > 0) {
        try {
          if (lock != null) {
            lock.tryLock(1, NANOSECONDS);
          } else {
            queue.offer(this);
            offered++;
          }
        } catch (StackOverflowError | InterruptedException allowed) {
          // Only this call may fail.
        }
      }
    }
  }
}
