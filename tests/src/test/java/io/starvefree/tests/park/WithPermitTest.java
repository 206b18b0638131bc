package io.starvefree.tests.park;

import static java.util.concurrent.CompletableFuture.completedFuture;
import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.starvefree.lab.check.threads.Await;
import io.starvefree.park.ParkingSemaphore;
import io.starvefree.park.StarveFreeSemaphore;
import io.starvefree.tests.support.Reachable;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/** Work holds its permits from its start to the end of its stage, whatever its caller does. */
@ParameterizedClass
@EnumSource(Pool.class)
@SuppressWarnings("FutureReturnValueIgnored") // Walking away from a future is what is tested.
class WithPermitTest {
  private static final Executor DIRECT = Runnable::run;
  private static final List<Consumer<CompletableFuture<String>>> WAYS_TO_END =
      List.of(
          future -> future.cancel(true),
          // Kotlin's await() listens with handle, and cancels when its coroutine is cancelled.
          future -> {
            future.handle((value, failure) -> value);
            future.cancel(false);
          },
          future -> failureOf(future.orTimeout(1, MILLISECONDS)),
          future -> future.completeOnTimeout("late", 1, MILLISECONDS).join(),
          future -> future.completeAsync(() -> "other", DIRECT),
          future -> future.obtrudeException(new ArithmeticException()));
  private static final List<Consumer<CompletableFuture<String>>> WAYS_TO_WALK_AWAY =
      List.of(
          future -> assertThrows(TimeoutException.class, () -> future.get(1, MILLISECONDS)),
          future -> future.thenApply(String::length).cancel(true),
          future -> failureOf(future.thenApply(String::length).orTimeout(1, MILLISECONDS)));

  private final Queue<Runnable> tasks = new ArrayDeque<>();
  private final AtomicInteger started = new AtomicInteger();
  private final ParkingSemaphore semaphore;

  WithPermitTest(Pool kind) {
    semaphore = kind.empty();
  }

  @Test
  void aLongChainOfWorkThatWaitsForOtherWorkLosesNoPermit() throws Exception {
    int length = 20_000;
    ParkingSemaphore large = new StarveFreeSemaphore(length, semaphore.isFair());
    CompletableFuture<String> first = new CompletableFuture<>();
    CompletableFuture<String> last = first;
    for (int link = 0; link < length; link++) {
      CompletableFuture<String> previous = last;
      last = large.withPermit(() -> previous);
    }
    first.complete("done");
    assertEquals("done", last.get(Await.LIMIT.toMillis(), MILLISECONDS));
    assertEquals(length, large.availablePermits());
  }

  @Test
  void freePermitsStartTheWorkAtOnceAndAreBackBeforeTheOutcome() {
    semaphore.release(3);
    CompletableFuture<String> stage = new CompletableFuture<>();
    CompletableFuture<String> seen =
        semaphore
            .withPermit(2, tasks::add, counted(stage))
            .thenApply(value -> value + semaphore.availablePermits());
    assertIdle(1, 1);
    stage.complete("free: ");
    assertEquals("free: 3", seen.getNow(null));
  }

  @Test
  void workThatWaitedStartsOnItsExecutor() {
    CompletableFuture<String> result =
        semaphore.withPermit(2, tasks::add, counted(CompletableFuture.completedStage("done")));
    semaphore.release(2);
    assertIdle(0, 0);
    tasks.remove().run();
    assertEquals("done", result.getNow(null));
    assertIdle(2, 1);
  }

  @Test
  void badArgumentsChangeNothing() {
    semaphore.release();
    Supplier<CompletionStage<String>> work = counted(completedFuture(""));
    assertThrows(IllegalArgumentException.class, () -> semaphore.withPermit(-1, DIRECT, work));
    assertThrows(NullPointerException.class, () -> semaphore.withPermit(1, null, work));
    assertThrows(NullPointerException.class, () -> semaphore.withPermit(null));
    assertIdle(1, 0);
  }

  @Test
  void howeverTheWorkFailsThePermitComesBackOnce() {
    RuntimeException failure = new ArithmeticException();
    assertSame(failure, failureOfWork(() -> CompletableFuture.failedFuture(failure)));
    assertSame(failure, failureOfWork(() -> broken(failure, false)));
    assertSame(failure, failureOfWork(() -> broken(failure, true)));
    assertInstanceOf(NullPointerException.class, failureOfWork(() -> null));
    Error error = new LinkageError();
    assertSame(
        error,
        failureOfWork(
            () -> {
              throw error;
            }));
  }

  @Test
  void aCancelledStageGivesThePermitBack() {
    semaphore.release();
    CompletableFuture<String> stage =
        new CompletableFuture<>() {
          @Override
          public CompletableFuture<String> toCompletableFuture() {
            throw new UnsupportedOperationException();
          }
        };
    CompletableFuture<String> result = semaphore.withPermit(counted(stage));
    assertIdle(0, 1);
    stage.cancel(false);
    assertTrue(result.isCancelled());
    assertIdle(1, 1);
  }

  @Test
  void anExecutorThatRejectsStartsNothingEvenLater() {
    Executor queuesAndThrows =
        task -> {
          tasks.add(task);
          throw new RejectedExecutionException();
        };
    CompletableFuture<String> result =
        semaphore.withPermit(1, queuesAndThrows, counted(completedFuture("")));
    semaphore.release();
    assertInstanceOf(RejectedExecutionException.class, failureOf(result));
    tasks.remove().run();
    assertIdle(1, 0);
  }

  @Test
  void endingTheFutureBeforeTheWorkStartsMeansThatItNeverDoes() {
    for (Consumer<CompletableFuture<String>> end : WAYS_TO_END) {
      end.accept(semaphore.withPermit(1, DIRECT, counted(completedFuture(""))));
      assertIdle(0, 0);
      CompletableFuture<String> granted =
          semaphore.withPermit(1, tasks::add, counted(completedFuture("")));
      semaphore.release();
      end.accept(granted);
      tasks.remove().run();
      assertIdle(1, 0);
      semaphore.drainPermits();
    }
  }

  @Test
  void norDoesItIfAStageOfTheEndedFutureMakesTheGrant() {
    CompletableFuture<String> result =
        semaphore.withPermit(1, DIRECT, counted(completedFuture("")));
    result.thenRun(semaphore::release);
    result.obtrudeValue("other");
    assertIdle(1, 0);
  }

  @Test
  void endingTheFutureWhileTheWorkRunsFreesNothingEarly() {
    for (Consumer<CompletableFuture<String>> end : WAYS_TO_END) {
      CompletableFuture<String> stage = new CompletableFuture<>();
      CompletableFuture<String> result = semaphore.withPermit(1, DIRECT, () -> stage);
      semaphore.release();
      end.accept(result);
      assertFalse(stage.isDone());
      assertEquals(0, semaphore.availablePermits());
      stage.complete("");
      assertEquals(1, semaphore.drainPermits());
    }
  }

  @Test
  void eightCallersThatGiveUpLeaveEightPermits() {
    for (Consumer<CompletableFuture<String>> giveUp :
        Stream.concat(WAYS_TO_WALK_AWAY.stream(), WAYS_TO_END.stream()).toList()) {
      List<CompletableFuture<String>> results = new ArrayList<>();
      for (int caller = 0; caller < 8; caller++) {
        results.add(semaphore.withPermit(() -> completedFuture("")));
        giveUp.accept(results.get(caller));
      }
      semaphore.release(8);
      Await.until("the work", () -> results.stream().allMatch(CompletableFuture::isDone));
      assertEquals(8, semaphore.drainPermits());
    }
  }

  @Test
  void aLongChainOnADirectExecutorKeepsAFlatStack() {
    IntSummaryStatistics depths = new IntSummaryStatistics();
    for (int i = 0; i < 20_000; i++) {
      semaphore.withPermit(
          1,
          DIRECT,
          () -> {
            if (started.incrementAndGet() % 1_000 == 0) {
              depths.accept(new Throwable().getStackTrace().length);
            }
            return completedFuture("");
          });
    }
    semaphore.release();
    assertEquals(depths.getMin(), depths.getMax());
    assertIdle(1, 20_000);
  }

  @Test
  void aFinishedFutureKeepsOnlyItsOutcome() {
    byte[] captured = new byte[10_000];
    Supplier<CompletionStage<Integer>> work = () -> completedFuture(captured.length);
    CompletableFuture<Integer> cancelled = semaphore.withPermit(1, DIRECT, work);
    CompletableFuture<Integer> served = semaphore.withPermit(1, DIRECT, work);
    cancelled.complete(0);
    semaphore.release();
    assertEquals(2, Reachable.from(cancelled));
    assertEquals(2, Reachable.from(served));
  }

  /** Tries the work both after a wait and with the permit free. */
  private Throwable failureOfWork(Supplier<CompletionStage<String>> work) {
    CompletableFuture<String> waited = semaphore.withPermit(1, DIRECT, work);
    semaphore.release();
    Throwable failure = failureOf(waited);
    assertSame(failure.getClass(), failureOf(semaphore.withPermit(work)).getClass());
    assertEquals(1, semaphore.drainPermits());
    return failure;
  }

  private static CompletionStage<String> broken(RuntimeException failure, boolean callsBack) {
    return new CompletableFuture<>() {
      @Override
      public CompletableFuture<String> whenComplete(
          BiConsumer<? super String, ? super Throwable> action) {
        if (callsBack) {
          action.accept(null, failure);
        }
        throw failure;
      }
    };
  }

  private Supplier<CompletionStage<String>> counted(CompletionStage<String> stage) {
    return () -> {
      started.incrementAndGet();
      return stage;
    };
  }

  private void assertIdle(int permits, int starts) {
    assertEquals(permits, semaphore.availablePermits(), "permits");
    assertEquals(0, semaphore.getQueueLength(), "waiters");
    assertEquals(starts, started.get(), "starts");
  }

  private static Throwable failureOf(CompletableFuture<?> future) {
    Await.until("the outcome", future::isDone);
    return assertThrows(CompletionException.class, future::join).getCause();
  }
}
