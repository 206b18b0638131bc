package io.starvefree.tests.combining;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotSame;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.starvefree.lab.check.threads.Await;
import io.starvefree.lab.check.threads.Pending;
import io.starvefree.park.CombiningLock;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Executor;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;

/** How much of others' work a caller does, and where the rest goes. */
@SuppressWarnings("FutureReturnValueIgnored") // The sections and continuations are counted.
class HelpingTest {
  static final List<Executor> EXECUTORS =
      List.of(
          ForkJoinPool.commonPool(),
          Runnable::run,
          task -> {
            throw new RejectedExecutionException();
          },
          task -> {
            ForkJoinPool.commonPool().execute(task);
            throw new OutOfMemoryError("after queueing");
          });

  private static final int CHAIN = 100_000;

  private final Stage stage = new Stage();
  private final Queue<Runnable> tasks = new ConcurrentLinkedQueue<>();
  private final CombiningLock lock = new CombiningLock(null, CHAIN, tasks::add);
  private final Map<Thread, Integer> ran = new ConcurrentHashMap<>();
  private final AtomicInteger steps = new AtomicInteger();
  private final AtomicInteger deepest = new AtomicInteger();

  @AfterEach
  void close() {
    stage.close();
  }

  @ParameterizedTest
  @FieldSource("EXECUTORS")
  void anEndlessStreamKeepsNoCallerPastItsLimit(Executor executor) throws Exception {
    assertEquals(1 + 1_024, sectionsRunByTheCaller(executor, CombiningLock::run));
    assertEquals(1 + 64, sectionsRunByTheCaller(executor, CombiningLock::execute));
  }

  private int sectionsRunByTheCaller(Executor executor, BiConsumer<CombiningLock, Runnable> call) {
    CombiningLock busy = new CombiningLock(null, 1, executor);
    AtomicBoolean stop = new AtomicBoolean();
    AtomicBoolean stopped = new AtomicBoolean();
    Runnable endless =
        new Runnable() {
          @Override
          public void run() {
            count();
            if (stop.get()) {
              stopped.set(true);
            } else {
              busy.execute(this);
            }
          }
        };
    Pending<Boolean> caller =
        stage.start(
            () -> {
              call.accept(busy, endless);
              return true;
            });
    try {
      caller.get();
    } finally {
      stop.set(true);
    }
    Await.until("another thread to carry on", stopped::get);
    return ran.get(caller.thread());
  }

  @Test
  void aSleeperBehindSubmittedSectionsNeedsNoExecutor() {
    Thread holder = stage.hold(lock);
    fill(5_000);
    Pending<Thread> sleeper = stage.parked(() -> lock.call(Thread::currentThread));
    fill(2_000);
    stage.release();
    assertSame(sleeper.thread(), sleeper.get());
    assertEquals(Map.of(holder, 1_024, sleeper.thread(), 5_000), ran);
    tasks.remove().run();
    assertEquals(0, lock.getQueueLength());
    assertEquals(0, tasks.size());
  }

  @Test
  void theWorkDoesNotPassToASleeperBeforeTheLimit() {
    Thread holder = stage.hold(lock);
    fill(1_023);
    Pending<Thread> within = stage.parked(() -> lock.call(Thread::currentThread));
    Pending<Thread> beyond = stage.parked(() -> lock.call(Thread::currentThread));
    stage.release();
    assertSame(holder, within.get());
    assertNotSame(holder, beyond.get());
  }

  @Test
  void aTimedCallerStopsHelpingWhenInterrupted() {
    lock.execute(
        () -> {
          fill(64);
          lock.execute(() -> Thread.currentThread().interrupt());
          fill(10);
        });
    stage
        .start(() -> lock.tryRun(this::count, Duration.ofDays(1)))
        .threw(InterruptedException.class);
    assertEquals(10, lock.getQueueLength());
    tasks.remove().run();
    assertEquals(Map.of(Thread.currentThread(), 74), ran);
  }

  @Test
  void aTimedCallerThatFoundTheLockFreeBeginsNothingPastItsTimeout() throws Exception {
    assertTrue(lock.tryRun(() -> fill(10), Duration.ZERO));
    assertEquals(Map.of(), ran);
    tasks.remove().run();
    assertEquals(Map.of(Thread.currentThread(), 10), ran);
  }

  @Test
  void aSlowExecutorIsNotFloodedAndOneThatDropsATaskIsAskedAgain() {
    lock.execute(() -> fill(64 * 1_000));
    for (int i = 0; i < 900; i++) {
      fill(1);
    }
    assertTrue(tasks.size() < 450, tasks.size() + " requests");
    tasks.clear();
    Await.until(
        "another request",
        () -> {
          lock.execute(() -> fill(65));
          return !tasks.isEmpty();
        });
  }

  @Test
  void aContinuationThatBlocksHoldsUpNoSection() {
    CombiningLock lock = new CombiningLock();
    stage.hold(lock);
    AtomicBoolean inside = new AtomicBoolean(true);
    CompletableFuture<Void> continued =
        lock.submit(() -> 1)
            .thenRun(
                () -> {
                  inside.set(lock.isHeldByCurrentThread());
                  stage.block();
                });
    Pending<Integer> served = stage.parked(() -> lock.call(() -> 2));
    for (int i = 0; i < 2_000; i++) {
      lock.execute(this::count);
    }
    Pending<Integer> called = stage.parked(() -> lock.call(() -> 3));
    stage.release();
    stage.awaitBlocked();
    assertEquals(9, served.get() + called.get() + lock.call(() -> 4));
    stage.unblock();
    continued.join();
    assertFalse(inside.get());
  }

  @Test
  void aLoopOfContinuationsOnAFreeLockUnwinds() {
    loop();
    finishOnAFlatStack();
  }

  private void loop() {
    if (step()) {
      lock.submit(() -> 1).thenRun(this::loop);
    }
  }

  /** As when the executor's thread takes the submitter's processor each time that it is woken. */
  @Test
  void aFutureThatUnwindsALoopWaitsForItsStage() {
    Executor eager =
        task -> {
          Thread thread = new Thread(task);
          thread.start();
          while (thread.getState() == Thread.State.RUNNABLE) {
            Thread.onSpinWait();
          }
        };
    CombiningLock racing = new CombiningLock(null, 1, eager);
    Await.until("a future that has waited for its stage", () -> !racing.submit(() -> 1).isDone());
  }

  @Test
  void continuationsThatFinishOtherFuturesDoNotNest() {
    relay();
    finishOnAFlatStack();
  }

  private void relay() {
    if (step()) {
      lock.run(() -> lock.submit(() -> 1).thenRun(this::relay));
    }
  }

  private boolean step() {
    if (steps.get() % 997 == 0) {
      deepest.accumulateAndGet(new Throwable().getStackTrace().length, Math::max);
    }
    return steps.incrementAndGet() < CHAIN;
  }

  private void finishOnAFlatStack() {
    for (Runnable task = tasks.poll(); task != null; task = tasks.poll()) {
      task.run();
    }
    assertEquals(CHAIN, steps.get());
    assertTrue(deepest.get() < 600, deepest + " frames");
  }

  @Test
  void aLongLineOfFuturesCompletesInOrderInEachBatch() {
    CombiningLock pooled = new CombiningLock(null, CHAIN, ForkJoinPool.commonPool());
    ThreadLocal<Integer> last = ThreadLocal.withInitial(() -> 0);
    CompletableFuture<?>[] futures = new CompletableFuture<?>[CHAIN];
    pooled.run(
        () -> {
          for (int i = 0; i < CHAIN; i++) {
            futures[i] =
                pooled
                    .submit(steps::incrementAndGet)
                    .thenAccept(
                        step -> {
                          assertTrue(step == last.get() + 1 || step % 1_024 == 1);
                          last.set(step);
                        });
          }
        });
    stage.start(() -> CompletableFuture.allOf(futures).join()).get();
  }

  private void fill(int sections) {
    for (int i = 0; i < sections; i++) {
      lock.execute(this::count);
    }
  }

  private void count() {
    ran.merge(Thread.currentThread(), 1, Integer::sum);
  }
}
