package io.starvefree.tests.containers;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;

import io.starvefree.lab.check.threads.Await;
import io.starvefree.lab.check.threads.Cast;
import io.starvefree.lab.check.threads.Step;
import io.starvefree.tests.support.Primitive;
import io.starvefree.tests.support.Samples;
import io.starvefree.tests.support.Waits;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.Future;
import java.util.concurrent.Semaphore;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A fork-join pool whose workers all await a condition adds one, as it does for the JDK's. */
class ForkJoinPoolTest {
  private static final int WORKERS = 2;

  private boolean signalled;

  @ParameterizedTest
  @MethodSource(Samples.WITH_CONDITIONS)
  void await(Primitive primitive) {
    signalFromBehind(primitive.subject().write(), condition -> condition::await);
  }

  @ParameterizedTest
  @MethodSource(Samples.WITH_CONDITIONS)
  void awaitUninterruptibly(Primitive primitive) {
    signalFromBehind(primitive.subject().write(), condition -> condition::awaitUninterruptibly);
  }

  /** The pool makes its spare worker inside the wait, and that code uses up the park permit. */
  @ParameterizedTest
  @MethodSource(Samples.WITH_CONDITIONS)
  void aSignalThatComesWhileTheThreadFactoryWaitsIsNotLost(Primitive primitive) {
    Lock lock = primitive.subject().write();
    Condition condition = lock.newCondition();
    Semaphore logger = new Semaphore(1);
    ForkJoinPool pool =
        new ForkJoinPool(
            1,
            owner -> {
              logger.acquireUninterruptibly();
              // Whichever unpark came last, a longer wait for the logger would have used it.
              LockSupport.parkNanos(1);
              return ForkJoinPool.defaultForkJoinWorkerThreadFactory.newThread(owner);
            },
            null,
            false);
    try (Cast cast = new Cast()) {
      Future<Boolean> wait = submit(pool, lock, condition::await);
      Await.until("the factory to wait", logger::hasQueuedThreads);
      cast.actor("signaller").run(() -> Waits.holding(lock, condition::signal));
      logger.release();
      Await.until("the signalled worker to wake", wait::isDone);
      assertDoesNotThrow(() -> wait.get());
    } finally {
      pool.shutdownNow();
    }
  }

  private void signalFromBehind(Lock lock, Function<Condition, Step> form) {
    Condition condition = lock.newCondition();
    Step await = form.apply(condition);
    CountDownLatch inside = new CountDownLatch(WORKERS);
    Step waiter =
        () -> {
          inside.countDown();
          while (!signalled) {
            await.run();
          }
        };
    Step signaller =
        () -> {
          signalled = true;
          condition.signalAll();
        };
    ForkJoinPool pool = new ForkJoinPool(WORKERS);
    try {
      List<Future<Boolean>> tasks = new ArrayList<>();
      for (int i = 0; i < WORKERS; i++) {
        tasks.add(submit(pool, lock, waiter));
      }
      Await.until("both workers to await", () -> inside.getCount() == 0);
      tasks.add(submit(pool, lock, signaller));
      // Polled, since a thread that joins a task may run it.
      Await.until("the pool to run the signal", () -> tasks.stream().allMatch(Future::isDone));
      tasks.forEach(task -> assertDoesNotThrow(() -> task.get()));
    } finally {
      pool.shutdownNow();
    }
  }

  private static Future<Boolean> submit(ForkJoinPool pool, Lock lock, Step step) {
    return pool.submit(
        () -> {
          Waits.holding(lock, step);
          return true;
        });
  }
}
