package io.starvefree.tests.exhaustion;

import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.starvefree.core.Fairness;
import io.starvefree.lab.check.scenarios.Stage;
import io.starvefree.lab.check.threads.Actor;
import io.starvefree.lab.check.threads.Cast;
import io.starvefree.lab.check.threads.Pending;
import io.starvefree.park.StarveFreeReadWriteLock;
import io.starvefree.park.internal.platform.Arrivals;
import io.starvefree.tests.support.Batch;
import io.starvefree.tests.support.Primitives;
import java.time.Duration;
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
      Batch.report("a retry at each depth", Dive::retryAtEachDepth);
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

    /** A retry is owed its turn. One that could not join must not go on being owed it. */
    private static void retryAtEachDepth() throws InterruptedException {
      StarveFreeReadWriteLock lock =
          new StarveFreeReadWriteLock(Fairness.bounded(9, Duration.ofHours(1)));
      try (Cast cast = new Cast()) {
        cast.actor("reader").run(lock.readLock()::lock);
        assertFalse(lock.writeLock().tryLock(1, NANOSECONDS));
        new Dive(lock.writeLock()).descend();
        assertFalse(lock.writeLock().tryLock(1, NANOSECONDS));
        cast.actor("writer").start(lock.writeLock()::lockInterruptibly).parked();
        assertTrue(lock.readLock().tryLock(), "overtaking has stopped for good");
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
