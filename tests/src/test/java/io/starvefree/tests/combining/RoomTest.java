package io.starvefree.tests.combining;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.starvefree.lab.check.threads.Await;
import io.starvefree.lab.check.threads.Pending;
import io.starvefree.park.CombiningLock;
import io.starvefree.tests.support.Reachable;
import java.lang.ref.WeakReference;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Sections that will never run take no room. The executor never gets round to its tasks. */
@SuppressWarnings("FutureReturnValueIgnored") // The sections are logged.
class RoomTest {
  private static final Duration INSTANT = Duration.ofNanos(1);
  private static final Duration LONG = Duration.ofDays(1);

  private final Stage stage = new Stage();
  private final CombiningLock lock = new CombiningLock(null, 3, task -> {});
  private final List<Integer> log = new ArrayList<>();

  @AfterEach
  void close() {
    stage.close();
  }

  @Test
  void timeoutsBehindATimedHolderLeaveTheLockFree() throws Exception {
    Pending<Boolean> holder = stage.parked(() -> lock.tryRun(stage::block, LONG));
    for (int i = 0; i < 3; i++) {
      assertFalse(lock.tryRun(() -> log.add(-1), INSTANT));
    }
    stage.unblock();
    holder.get();
    assertTrue(lock.tryRun(() -> log.add(1), Duration.ZERO));
    lock.execute(() -> log.add(2));
    assertEquals(List.of(1, 2), log);
  }

  @Test
  void endlessTimeoutsBehindOneHolderTakeNoRoomAndLittleMemory() throws Exception {
    stage.hold(lock);
    lock.execute(() -> log.add(1));
    Pending<Boolean> waiter = stage.parked(() -> lock.call(() -> log.add(2)));
    for (int i = 0; i < 20_000; i++) {
      assertFalse(lock.tryRun(() -> log.add(-1), INSTANT));
      lock.submit(() -> log.add(-2)).cancel(false);
      if (i == 10_000) {
        lock.execute(() -> log.add(3));
      }
    }
    assertEquals(3, lock.getQueueLength());
    // The sections refer to this test, and so to its stage.
    long kept = Reachable.from(lock) - Reachable.from(stage);
    assertTrue(kept < 300, kept + " objects");
    stage.release();
    waiter.get();
    assertEquals(List.of(1, 2, 3), log);
    assertEquals(0, lock.getQueueLength());
  }

  @Test
  void aFutureThatEndsEarlyHasFreedItsRoomWhenItsContinuationRuns() {
    stage.hold(lock);
    lock.execute(() -> log.add(1));
    lock.execute(() -> log.add(2));
    List<Consumer<CompletableFuture<Boolean>>> endings =
        List.of(
            future -> future.cancel(true),
            future -> future.complete(false),
            future -> future.completeExceptionally(new TimeoutException()));
    CompletableFuture<Boolean> future = lock.submit(() -> log.add(-1));
    for (Consumer<CompletableFuture<Boolean>> ending : endings) {
      CompletableFuture<CompletableFuture<Boolean>> retry =
          future.handle((value, thrown) -> lock.submit(() -> log.add(3)));
      ending.accept(future);
      future = retry.join();
    }
    stage.release();
    assertEquals(List.of(1, 2, 3), log);
  }

  @Test
  void aFullLineThatOnlyWaitsForTheExecutorRefusesNobody() throws Exception {
    lock.tryRun(() -> List.of(1, 2, 3).forEach(each -> lock.execute(() -> log.add(each))), LONG);
    assertEquals(3, lock.getQueueLength());
    assertTrue(lock.tryRun(() -> log.add(4), LONG));
    assertEquals(List.of(1, 2, 3, 4), log);
  }

  @Test
  void aLockWithOnlyCancelledSectionsTakesATimeoutOfZero() throws Exception {
    List<CompletableFuture<Boolean>> futures = new ArrayList<>();
    lock.tryRun(() -> futures.add(lock.submit(() -> log.add(-1))), LONG);
    futures.get(0).cancel(false);
    assertTrue(lock.tryRun(() -> log.add(1), Duration.ZERO));
    assertEquals(List.of(1), log);
  }

  @Test
  void aWaiterBehindMoreCancelledSectionsThanACombinerDropsNeedsNoExecutor() {
    CombiningLock roomy = new CombiningLock(null, 5_000, task -> {});
    stage.hold(roomy);
    List<CompletableFuture<Boolean>> futures = new ArrayList<>();
    for (int i = 0; i < 5_000; i++) {
      futures.add(roomy.submit(() -> log.add(-1)));
    }
    Pending<Boolean> waiter = stage.parked(() -> roomy.call(() -> log.add(1)));
    futures.forEach(future -> future.cancel(false));
    assertEquals(1, roomy.getQueueLength());
    stage.release();
    waiter.get();
    assertEquals(List.of(1), log);
  }

  /** As when the thread that was asked to take the lock loses it to them every time. */
  @Test
  void callersThatAreOutOfTimeCannotKeepTheLineStandingForEver() throws Exception {
    lock.tryRun(() -> lock.execute(() -> log.add(1)), LONG);
    for (int turns = 0; turns < 65_536 && log.isEmpty(); turns++) {
      lock.tryRun(() -> {}, INSTANT);
    }
    assertEquals(List.of(1), log);
  }

  @Test
  void aWithdrawnSectionKeepsNothingOfItsCaller() throws Exception {
    stage.hold(lock);
    WeakReference<Object> captured = withdrawSectionsThatCapture();
    Await.until(
        "the captured object to be collected",
        () -> {
          System.gc();
          return captured.get() == null;
        });
  }

  private WeakReference<Object> withdrawSectionsThatCapture() throws InterruptedException {
    Object captured = new Object();
    assertFalse(lock.tryRun(captured::notify, INSTANT));
    lock.submit(() -> captured).complete(captured);
    return new WeakReference<>(captured);
  }
}
