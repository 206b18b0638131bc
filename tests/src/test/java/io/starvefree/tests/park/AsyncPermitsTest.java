package io.starvefree.tests.park;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertNotSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.starvefree.lab.check.threads.Await;
import io.starvefree.lab.check.threads.Cast;
import io.starvefree.lab.check.threads.Pending;
import io.starvefree.park.LockGuard;
import io.starvefree.park.ParkingSemaphore;
import io.starvefree.tests.support.Meters;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/** However an asynchronous request ends, each permit is delivered or passed on exactly once. */
@ParameterizedClass
@EnumSource(Pool.class)
@SuppressWarnings("FutureReturnValueIgnored") // The tests look at the requests themselves.
class AsyncPermitsTest {
  private static final int MANY = 100_000;
  private static final Executor DIRECT = Runnable::run;
  private static final Executor REJECTING = throwing(new RejectedExecutionException());
  private static final List<Consumer<CompletableFuture<LockGuard>>> WAYS_TO_ABANDON =
      List.of(
          future -> future.cancel(false),
          future -> future.complete(null),
          future -> future.completeExceptionally(new ArithmeticException()),
          future -> future.completeAsync(() -> null, DIRECT),
          future -> future.obtrudeValue(null),
          future -> future.obtrudeException(new ArithmeticException()));

  @AutoClose private final Cast cast = new Cast();
  private final Queue<Runnable> tasks = new ArrayDeque<>();
  private final ParkingSemaphore semaphore;

  AsyncPermitsTest(Pool kind) {
    semaphore = kind.empty();
  }

  @Test
  void freePermitsNeedNoExecutorAndAnyThreadReturnsThemOnce() {
    semaphore.release(3);
    LockGuard guard = granted(semaphore.acquireAsync(2, REJECTING));
    assertIdle(1);
    cast.actor("other").run(guard::close);
    guard.close();
    assertIdle(3);
  }

  @Test
  void badArgumentsChangeNothing() {
    semaphore.release(1);
    assertThrows(IllegalArgumentException.class, () -> semaphore.acquireAsync(-1, DIRECT));
    assertThrows(NullPointerException.class, () -> semaphore.acquireAsync(1, null));
    CompletableFuture<LockGuard> request = semaphore.acquireAsync(2, DIRECT);
    assertThrows(NullPointerException.class, () -> request.completeExceptionally(null));
    semaphore.release(1);
    granted(request).close();
    assertIdle(2);
  }

  @Test
  void thePlainFormTakesOnePermitAndCompletesElsewhere() {
    CompletableFuture<LockGuard> request = semaphore.acquireAsync();
    CompletableFuture<Thread> completer = request.thenApply(guard -> Thread.currentThread());
    semaphore.release(2);
    Await.until("the grant", completer::isDone);
    assertNotSame(Thread.currentThread(), completer.join());
    assertIdle(1);
  }

  @Test
  void requestsAndThreadsShareOneLine() {
    CompletableFuture<LockGuard> first = semaphore.acquireAsync(2, DIRECT);
    Pending<?> second = cast.actor("second").start(semaphore::acquire).parked();
    CompletableFuture<LockGuard> third = semaphore.acquireAsync(2, DIRECT);
    semaphore.release(1);
    assertEquals(3, semaphore.getQueueLength());
    semaphore.release(1);
    granted(first).close();
    second.get();
    assertFalse(third.isDone());
    semaphore.release(1);
    granted(third).close();
    assertIdle(2);
  }

  @Test
  void anAbandonedRequestLetsInThoseBehindIt() {
    for (Consumer<CompletableFuture<LockGuard>> abandon : WAYS_TO_ABANDON) {
      CompletableFuture<LockGuard> big = semaphore.acquireAsync(2, DIRECT);
      CompletableFuture<LockGuard> small = semaphore.acquireAsync(1, DIRECT);
      semaphore.release(1);
      assertFalse(small.isDone());
      abandon.accept(big);
      granted(small);
      assertIdle(0);
    }
  }

  @Test
  void aGrantThatLosesTheRaceGoesToTheNext() {
    for (Consumer<CompletableFuture<LockGuard>> abandon : WAYS_TO_ABANDON) {
      CompletableFuture<LockGuard> late = semaphore.acquireAsync(1, tasks::add);
      CompletableFuture<LockGuard> next = semaphore.acquireAsync(1, DIRECT);
      semaphore.release(1);
      assertFalse(late.isDone() || next.isDone());
      abandon.accept(late);
      granted(next);
      tasks.remove().run();
      assertIdle(0);
    }
  }

  @Test
  void cancellingAfterDeliveryLeavesThePermitWithTheGuard() {
    CompletableFuture<LockGuard> request = semaphore.acquireAsync(1, DIRECT);
    semaphore.release(1);
    assertFalse(request.cancel(true));
    assertIdle(0);
    granted(request).close();
    assertIdle(1);
  }

  @Test
  void cancellingADependentStageWithdrawsNothing() {
    semaphore.acquireAsync(1, DIRECT).thenAccept(LockGuard::close).cancel(false);
    assertEquals(1, semaphore.getQueueLength());
  }

  @Test
  void aRequestThatTimesOutHasLeftBeforeItsStagesRun() {
    CompletableFuture<LockGuard> request = semaphore.acquireAsync(1, DIRECT);
    CompletableFuture<Integer> line = request.handle((guard, e) -> semaphore.getQueueLength());
    assertInstanceOf(TimeoutException.class, failureOf(request.orTimeout(1, MILLISECONDS)));
    assertEquals(0, line.join());
    semaphore.release(1);
    assertIdle(1);
  }

  @Test
  void aTimeoutRecoversThePermitsOfATaskThatWasDropped() {
    CompletableFuture<LockGuard> dropped = semaphore.acquireAsync(2, task -> {});
    semaphore.release(2);
    assertIdle(0);
    assertInstanceOf(TimeoutException.class, failureOf(dropped.orTimeout(1, MILLISECONDS)));
    assertIdle(2);
  }

  @Test
  void whatAnExecutorThrowsGoesToItsOwnFutureAlone() {
    for (Executor broken :
        List.of(
            REJECTING,
            throwing(new ArithmeticException()),
            task -> {
              throw new LinkageError();
            })) {
      CompletableFuture<LockGuard> refused = semaphore.acquireAsync(1, broken);
      Pending<?> next = cast.actor("next").start(semaphore::acquire).parked();
      semaphore.release(1);
      assertEquals(
          assertThrows(Throwable.class, () -> broken.execute(() -> {})).getClass(),
          failureOf(refused).getClass());
      next.get();
      assertIdle(0);
    }
  }

  @Test
  void anExecutorThatRunsTheTaskAndThenThrowsDoublesNothing() {
    CompletableFuture<LockGuard> request =
        semaphore.acquireAsync(
            1,
            task -> {
              task.run();
              task.run();
              REJECTING.execute(task);
            });
    semaphore.release(1);
    assertIdle(0);
    granted(request).close();
    assertIdle(1);
  }

  /** Such a continuation may block, so a grant that waited for it to end might wait for ever. */
  @Test
  void aContinuationOnItsOwnExecutorDefersNobodyElsesGrant() {
    CompletableFuture<LockGuard> first = semaphore.acquireAsync(1, tasks::add);
    CompletableFuture<LockGuard> second = semaphore.acquireAsync(1, DIRECT);
    CompletableFuture<Boolean> toldAtOnce =
        first.thenApply(
            guard -> {
              guard.close();
              return second.isDone();
            });
    semaphore.release(1);
    tasks.remove().run();
    assertTrue(toldAtOnce.join());
  }

  @Test
  void aChainThatOneGrantStartsDoesNotHoldUpAnotherOfTheSamePass() {
    CompletableFuture<LockGuard> first = semaphore.acquireAsync(1, DIRECT);
    CompletableFuture<LockGuard> second = semaphore.acquireAsync(1, DIRECT);
    CompletableFuture<Boolean> secondWasTold =
        first.thenCompose(
            guard -> {
              CompletableFuture<LockGuard> later = semaphore.acquireAsync(1, DIRECT);
              guard.close();
              return later.thenApply(next -> second.isDone());
            });
    semaphore.release(2);
    assertTrue(secondWasTold.join());
  }

  @Test
  void aLongChainOnADirectExecutorKeepsItsOrderAndAFlatStack() {
    assertChainIsFlat(DIRECT, false);
  }

  @Test
  void aLongChainOfRejectionsKeepsItsOrderAndAFlatStack() {
    assertChainIsFlat(REJECTING, true);
  }

  @Test
  void aBlockingReleaseStillAllocatesNothing() {
    semaphore.acquireAsync(1, DIRECT).cancel(false);
    Runnable release = semaphore::release;
    long least = Long.MAX_VALUE;
    // The first rounds link the calls.
    for (int round = 0; round < 5; round++) {
      Pending<?> wait = cast.actor("waiter").start(semaphore::acquire).parked();
      least = Math.min(least, Meters.bytesAllocatedBy(release) + Meters.bytesAllocatedBy(release));
      wait.get();
      assertTrue(semaphore.tryAcquire());
    }
    assertEquals(0, least);
  }

  private void assertChainIsFlat(Executor executor, boolean fails) {
    List<Integer> order = new ArrayList<>();
    IntSummaryStatistics depths = new IntSummaryStatistics();
    for (int i = 0; i < MANY; i++) {
      int place = i;
      semaphore
          .acquireAsync(1, executor)
          .handle(
              (guard, failure) -> {
                if (place % 1_000 == 1) {
                  depths.accept(new Throwable().getStackTrace().length);
                }
                if ((failure != null) == fails) {
                  order.add(place);
                }
                if (guard != null) {
                  guard.close();
                }
                return null;
              });
    }
    semaphore.release(1);
    assertTrue(order.equals(IntStream.range(0, MANY).boxed().toList()), order.size() + " ended");
    assertEquals(depths.getMin(), depths.getMax());
    assertIdle(1);
  }

  private void assertIdle(int permits) {
    assertEquals(permits, semaphore.availablePermits(), "permits");
    assertEquals(0, semaphore.getQueueLength(), "waiters");
  }

  private static LockGuard granted(CompletableFuture<LockGuard> request) {
    Await.until("the grant", request::isDone);
    return request.join();
  }

  private static Throwable failureOf(CompletableFuture<LockGuard> request) {
    return assertThrows(CompletionException.class, () -> granted(request)).getCause();
  }

  private static Executor throwing(RuntimeException failure) {
    return task -> {
      throw failure;
    };
  }
}
