package io.starvefree.tests.combining;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotSame;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.starvefree.lab.check.threads.Await;
import io.starvefree.lab.check.threads.Pending;
import io.starvefree.park.CombiningLock;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** One caller's code does not see, or disturb, another's thread. */
class ThreadStateTest {
  private final Stage stage = new Stage();
  private final CombiningLock lock = new CombiningLock();
  private final CountDownLatch begun = new CountDownLatch(1);

  @AfterEach
  void close() {
    stage.close();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void cancellingARunningTaskDisturbsNeitherTheNextSectionNorItsThread(boolean onAFreeLock)
      throws Exception {
    FutureTask<Void> task = new FutureTask<>(this::runUntilInterrupted, null);
    Pending<Boolean> helper =
        stage.start(
            () -> {
              lock.execute(onAFreeLock ? task : () -> lock.execute(task));
              return Thread.interrupted();
            });
    begun.await();
    Pending<Boolean> next = stage.parked(() -> lock.call(ThreadStateTest::isInterrupted));
    task.cancel(true);
    assertFalse(next.get(), "the next section was interrupted");
    assertFalse(helper.get(), "the helper was interrupted");
  }

  @Test
  void aHelperKeepsAnInterruptThatCameBeforeACancelledTask() throws Exception {
    FutureTask<Void> task = new FutureTask<>(this::runUntilInterrupted, null);
    Pending<Boolean> helper = holdThen(Thread::interrupted);
    lock.execute(task);
    Pending<Boolean> next = stage.parked(() -> lock.call(ThreadStateTest::isInterrupted));
    helper.thread().interrupt();
    stage.unblock();
    begun.await();
    task.cancel(true);
    assertFalse(next.get());
    assertTrue(helper.get());
  }

  @Test
  void anInterruptDuringAnothersSectionIsTheHelpersAlone() throws Exception {
    Pending<Boolean> helper = holdThen(Thread::interrupted);
    lock.execute(this::runUntilInterrupted);
    Pending<Boolean> next = stage.parked(() -> lock.call(ThreadStateTest::isInterrupted));
    stage.unblock();
    begun.await();
    helper.thread().interrupt();
    assertFalse(next.get());
    assertTrue(helper.get());
  }

  @Test
  void aSectionSeesItsCallersInterruptAndTheHelperDoesNot() {
    Pending<Boolean> helper = holdThen(Thread::interrupted);
    Pending<List<Boolean>> caller =
        stage.parked(
            () -> {
              Thread.currentThread().interrupt();
              return List.of(lock.call(ThreadStateTest::isInterrupted), Thread.interrupted());
            });
    stage.unblock();
    assertEquals(List.of(true, true), caller.get());
    assertFalse(helper.get());
  }

  @Test
  void sectionsAndContinuationsGetTheirCallersLoaderAndTheHelperItsOwnBack() {
    ClassLoader helpers = new ClassLoader() {};
    ClassLoader callers = new ClassLoader() {};
    Pending<ClassLoader> helper = holdThen(ThreadStateTest::loader);
    helper.thread().setContextClassLoader(helpers);
    Pending<ClassLoader> called =
        stage.parked(withLoader(callers, () -> lock.call(ThreadStateTest::loader)));
    Callable<CompletableFuture<List<ClassLoader>>> submit =
        () -> lock.submit(ThreadStateTest::loader).thenApply(seen -> List.of(seen, loader()));
    CompletableFuture<List<ClassLoader>> submitted = stage.start(withLoader(callers, submit)).get();
    lock.execute(() -> Thread.currentThread().setContextClassLoader(null));
    stage.unblock();
    assertSame(callers, called.get());
    assertEquals(List.of(callers, callers), submitted.join());
    assertSame(helpers, helper.get());
  }

  @Test
  void aContinuationDoesNotEnterTheHelpersOtherLock() {
    CombiningLock other = new CombiningLock();
    int[] pair = new int[2];
    Pending<Boolean> updater =
        stage.parked(
            () ->
                other.call(
                    () -> {
                      pair[0]++;
                      lock.run(stage::block);
                      return ++pair[1] == 1;
                    }));
    CompletableFuture<Integer> gap =
        lock.submit(() -> 1).thenApply(one -> other.call(() -> pair[0] - pair[1]));
    stage.unblock();
    assertTrue(updater.get());
    assertEquals(0, gap.join());
  }

  @Test
  void aWaiterThatTakesOverRunsNoContinuationEither() {
    stage.hold(lock);
    for (int i = 0; i < 1_024; i++) {
      lock.execute(() -> {});
    }
    CompletableFuture<List<Thread>> threads =
        lock.submit(Thread::currentThread).thenApply(ran -> List.of(ran, Thread.currentThread()));
    Pending<Thread> waiter = stage.parked(() -> lock.call(Thread::currentThread));
    stage.release();
    assertSame(waiter.get(), threads.join().get(0));
    assertNotSame(waiter.get(), threads.join().get(1));
  }

  /** Starts a thread that holds the lock until unblocked, helps, and then reports. */
  private <T> Pending<T> holdThen(Callable<T> report) {
    return stage.parked(
        () -> {
          lock.run(stage::block);
          return report.call();
        });
  }

  private void runUntilInterrupted() {
    begun.countDown();
    long deadline = System.nanoTime() + Await.LIMIT.toNanos();
    while (!isInterrupted() && deadline - System.nanoTime() > 0) {
      Thread.onSpinWait();
    }
  }

  private static <T> Callable<T> withLoader(ClassLoader loader, Callable<T> call) {
    return () -> {
      Thread.currentThread().setContextClassLoader(loader);
      return call.call();
    };
  }

  private static boolean isInterrupted() {
    return Thread.currentThread().isInterrupted();
  }

  private static ClassLoader loader() {
    return Thread.currentThread().getContextClassLoader();
  }
}
