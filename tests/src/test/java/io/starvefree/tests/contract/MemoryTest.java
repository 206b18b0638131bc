package io.starvefree.tests.contract;

import static java.util.concurrent.TimeUnit.MICROSECONDS;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.starvefree.lab.check.scenarios.Duel;
import io.starvefree.lab.check.scenarios.Stage;
import io.starvefree.lab.check.scenarios.Subject;
import io.starvefree.lab.check.threads.Pending;
import io.starvefree.tests.support.Meters;
import io.starvefree.tests.support.Primitive;
import io.starvefree.tests.support.Primitive.Kind;
import io.starvefree.tests.support.Primitives;
import io.starvefree.tests.support.Reachable;
import io.starvefree.tests.support.Subjects;
import java.util.List;
import java.util.concurrent.locks.Lock;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Memory stays flat, and giving a lock back needs none. */
class MemoryTest {
  /** In objects and array elements: far less than one for each wait or lock. */
  private static final int SLACK = 200;

  /** A protocol's unlock may have to wait for one of its semaphores. */
  static List<Primitive> standingAlone() {
    return Primitives.where(each -> each.kind() != Kind.PROTOCOL);
  }

  @OnEach
  @SuppressWarnings("LockNotBeforeTry")
  void expiredWaitsBehindALiveWaiterLeaveNothing(Primitive primitive) throws Exception {
    Object lock = primitive.factory().get();
    try (Stage stage = new Stage(Subjects.of(lock))) {
      Lock read = stage.subject().read();
      Lock write = stage.subject().write();
      write.lock();
      Pending<?> live = stage.queue(stage.cast().actor("live waiter"), () -> Stage.pass(write));
      long before = Reachable.from(lock);
      stage
          .cast()
          .actor("impatient")
          .run(
              () -> {
                for (int i = 0; i < 100_000; i++) {
                  assertFalse((i % 2 == 0 ? read : write).tryLock(1, MICROSECONDS));
                }
              });
      long growth = Reachable.from(lock) - before;
      assertTrue(growth < SLACK, "100,000 expired waits left " + growth + " objects or elements");
      write.unlock();
      live.get();
      stage.expectFree();
    }
  }

  /**
   * What slows a thread that has used many locks is its table of thread-locals, so weigh that. A
   * protocol is several semaphores, each of which has had its million.
   */
  @Test
  void aPooledThreadKeepsNothingOfTheLocksThatItDropped() throws NoSuchFieldException {
    long heapBefore = Meters.liveHeapBytes();
    for (Primitive primitive : Primitives.all()) {
      use(primitive.subject());
      long before = Reachable.fromThreadLocals();
      for (int left = primitive.kind() == Kind.PROTOCOL ? 20_000 : 1_000_000; left > 0; left--) {
        use(primitive.subject());
      }
      long growth = Reachable.fromThreadLocals() - before;
      assertTrue(growth < SLACK, primitive + " left " + growth + " objects or elements behind");
    }
    long heap = Meters.liveHeapBytes() - heapBefore;
    assertTrue(heap < 8_000_000, "the heap grew by " + heap + " bytes");
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("standingAlone")
  void anUncontendedOperationAllocatesNothing(Primitive primitive) {
    Subject subject = primitive.subject();
    Runnable operations =
        () -> {
          for (int i = 0; i < 1_000; i++) {
            use(subject);
          }
        };
    // The JVM itself allocates when it links or compiles a call, but not in every batch.
    long least = Long.MAX_VALUE;
    for (int batch = 0; batch < 5; batch++) {
      least = Math.min(least, Meters.bytesAllocatedBy(operations));
    }
    assertTrue(least == 0, "1,000 rounds allocated " + least + " bytes");
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("standingAlone")
  void handingOverAllocatesNothing(Primitive primitive) throws Exception {
    try (Stage stage = primitive.stage()) {
      Duel.playEach(stage, MemoryTest::handsOverWithoutAllocating);
    }
  }

  private static void handsOverWithoutAllocating(Duel duel) {
    Runnable unlock = duel.held()::unlock;
    int allocating = 0;
    for (int round = 0; round < 40; round++) {
      Pending<?> entry = duel.stage().queue(duel.waiter(), () -> Stage.pass(duel.wanted()));
      allocating += duel.holder().call(() -> Meters.bytesAllocatedBy(unlock)) > 0 ? 1 : 0;
      entry.get();
      duel.hold();
    }
    duel.release();
    // The JVM itself allocates the first time that it takes each path.
    assertTrue(allocating <= 8, allocating + " of 40 releases allocated");
  }

  private static void use(Subject subject) {
    Stage.pass(subject.read());
    Stage.pass(subject.write());
    assertTrue(Stage.passed(subject.read(), subject.read().tryLock()));
  }
}
