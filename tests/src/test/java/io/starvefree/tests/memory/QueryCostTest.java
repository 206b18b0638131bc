package io.starvefree.tests.memory;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.starvefree.lab.check.scenarios.Stage;
import io.starvefree.lab.check.threads.Actor;
import io.starvefree.lab.check.threads.Cast;
import io.starvefree.lab.check.threads.Pending;
import io.starvefree.park.StarveFreeReadWriteLock;
import io.starvefree.park.StarveFreeSemaphore;
import io.starvefree.tests.firstuse.FirstTour;
import io.starvefree.tests.support.Batch;
import io.starvefree.tests.support.Meters;
import io.starvefree.tests.support.Primitive;
import io.starvefree.tests.support.Samples;
import io.starvefree.tests.support.Subjects;
import io.starvefree.tests.support.Waits;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/** Asking about a lock is cheap. */
class QueryCostTest {
  /** In the interpreter, since a compiler could hide what a query allocates. */
  @TestFactory
  Stream<DynamicTest> aQueryThatGivesANumberOrABooleanAllocatesNothing() throws Exception {
    return Batch.run(Queries.class, "-Xint");
  }

  /** If a snapshot looked through all of a thread's holds, this would pass the limit on a test. */
  @Test
  @SuppressWarnings("LockNotBeforeTry")
  void aSnapshotDoesNotSearchAllThatAReaderHolds() {
    List<StarveFreeReadWriteLock> locks =
        Stream.generate(StarveFreeReadWriteLock::new).limit(600_000).toList();
    locks.forEach(lock -> List.of(1, 2).forEach(twice -> lock.readLock().lock()));
    List<Thread> reader = List.of(Thread.currentThread());
    for (StarveFreeReadWriteLock lock : locks) {
      // That leaves the hold which only the thread's own record has.
      lock.readLock().unlock();
      assertEquals(reader, lock.snapshot().readerThreads());
    }
    locks.forEach(lock -> lock.readLock().unlock());
  }

  /** If it walked the line, this too would pass that limit. */
  @Test
  @SuppressWarnings("FutureReturnValueIgnored") // They only fill the line.
  void theLengthOfTheLineIsKnownWithoutAWalk() {
    StarveFreeSemaphore bulkhead = new StarveFreeSemaphore(0);
    for (int waiting = 0; waiting < 400_000; waiting++) {
      assertEquals(waiting, bulkhead.getQueueLength());
      bulkhead.withPermit(CompletableFuture::new);
    }
  }

  static final class Queries {
    public static void main(String[] args) {
      for (Primitive primitive : Samples.each()) {
        Batch.report(primitive, () -> askWhileOthersWait(primitive));
      }
    }

    @SuppressWarnings("LockNotBeforeTry")
    private static void askWhileOthersWait(Primitive primitive) throws Exception {
      Object made = primitive.factory().get();
      Lock lock = Subjects.of(made).write();
      Condition condition = primitive.kind().isReentrant() ? lock.newCondition() : null;
      try (Cast cast = new Cast()) {
        List<Pending<?>> waits = new ArrayList<>();
        if (condition != null) {
          Actor awaiter = cast.actor("awaiter");
          waits.add(awaiter.start(() -> Waits.holding(lock, condition::await)).parked());
        }
        lock.lock();
        cast.crowd("waiter", 3, () -> Stage.pass(lock)).forEach(wait -> waits.add(wait.parked()));
        for (Method method : made.getClass().getMethods()) {
          if (FirstTour.isQuery(method)) {
            assertAllocatesNothing(method, made, condition);
          }
        }
        if (condition != null) {
          condition.signal();
        }
        lock.unlock();
        waits.forEach(Pending::get);
      }
    }

    private static void assertAllocatesNothing(Method method, Object made, Condition condition)
        throws IllegalAccessException {
      MethodHandle bound = MethodHandles.publicLookup().unreflect(method).bindTo(made);
      for (Class<?> type : method.getParameterTypes()) {
        bound = bound.bindTo(type == Condition.class ? condition : Thread.currentThread());
      }
      MethodHandle query = bound.asType(MethodType.methodType(void.class));
      Runnable ask =
          () -> {
            try {
              query.invokeExact();
            } catch (Throwable failure) {
              throw new AssertionError(failure);
            }
          };
      // The handle itself allocates on its first call, and once more when it is compiled.
      long least = Long.MAX_VALUE;
      for (int round = 0; round < 3; round++) {
        least = Math.min(least, Meters.bytesAllocatedBy(ask));
      }
      assertTrue(least == 0, method.getName() + " allocates " + least + " bytes");
    }
  }
}
