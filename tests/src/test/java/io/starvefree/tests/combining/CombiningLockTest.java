package io.starvefree.tests.combining;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.starvefree.lab.check.threads.Await;
import io.starvefree.lab.check.threads.Pending;
import io.starvefree.park.CombiningLock;
import io.starvefree.tests.support.Meters;
import io.starvefree.tests.support.Reachable;
import java.nio.file.Path;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import jdk.jfr.Recording;
import jdk.jfr.consumer.RecordingFile;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The contract of each way to hand over a section. */
@SuppressWarnings("ReturnValueIgnored") // Calls are made for their waiting or their throw.
class CombiningLockTest {
  private static final Duration FOREVER = ChronoUnit.FOREVER.getDuration();
  private static final Duration BRIEFLY = Duration.ofMillis(2);

  private final Stage stage = new Stage();
  private final CombiningLock lock = new CombiningLock("orders", 3, Runnable::run);
  private final List<String> log = new ArrayList<>();

  @AfterEach
  void close() {
    stage.close();
  }

  @Test
  void theHolderRunsEveryKindInArrivalOrder() {
    Thread holder = stage.hold(lock);
    Pending<Thread> first = stage.parked(() -> lock.call(logging("call")));
    lock.execute(logging("execute")::get);
    Pending<Thread> timed = stage.parked(() -> lock.call(logging("timed"), FOREVER));
    CompletableFuture<Thread> future = lock.submit(logging("submit"));
    assertEquals("orders[Locked, 4 in line]", lock.toString());
    stage.release();
    assertEquals(List.of("call", "execute", "timed", "submit"), log);
    assertEquals(List.of(holder, holder, holder), List.of(first.get(), timed.get(), future.join()));
    assertEquals("orders[Unlocked, 0 in line]", lock.toString());
  }

  @Test
  void anExceptionGoesToItsOwnCallerOnly() {
    Error error = new Error();
    Supplier<String> fails =
        () -> {
          throw error;
        };
    assertSame(error, assertThrows(Error.class, () -> lock.call(fails)));
    assertSame(error, new CombiningLock().submit(fails).handle((value, thrown) -> thrown).join());

    List<Object> handled = new ArrayList<>();
    stage
        .hold(lock)
        .setUncaughtExceptionHandler(
            (thread, thrown) -> {
              handled.addAll(List.of(thrown, lock.isHeldByCurrentThread()));
              throw new IllegalStateException("a handler may fail too");
            });
    Pending<String> caller = stage.parked(() -> lock.call(fails));
    lock.execute(fails::get);
    CompletableFuture<String> future = lock.submit(fails);
    Pending<String> bystander = stage.parked(() -> lock.call(() -> "fine"));
    stage.release();
    assertSame(error, caller.thrown());
    assertSame(error, future.handle((value, thrown) -> thrown).join());
    assertEquals(List.of(error, false), handled);
    assertEquals("fine", bystander.get());
  }

  @Test
  void insideASectionCallsRunAtOnceAndSubmissionsQueue() {
    stage.hold(lock);
    Pending<Boolean> outer =
        stage.parked(
            () ->
                lock.call(
                    () -> {
                      lock.execute(logging("executed")::get);
                      lock.call(logging("nested"));
                      return lock.isHeldByCurrentThread();
                    }));
    lock.execute(logging("queued")::get);
    stage.release();
    assertTrue(outer.get());
    assertEquals(List.of("nested", "queued", "executed"), log);
  }

  @Test
  void aWithdrawnOrCancelledSectionNeverRuns() throws Exception {
    stage.hold(lock);
    assertFalse(lock.tryRun(logging("negative")::get, Duration.ofNanos(-1)));
    assertThrows(TimeoutException.class, () -> lock.call(logging("late"), BRIEFLY));
    Pending<Boolean> leaver = stage.parked(() -> lock.tryRun(logging("interrupted")::get, FOREVER));
    leaver.thread().interrupt();
    leaver.threw(InterruptedException.class);
    assertEquals(0, lock.getQueueLength());
    assertTrue(lock.submit(logging("cancelled")).cancel(true));
    stage.release();
    Thread.currentThread().interrupt();
    assertThrows(InterruptedException.class, () -> lock.tryRun(logging("flag")::get, FOREVER));
    assertTrue(lock.tryRun(logging("free")::get, Duration.ZERO));
    assertEquals(List.of("free"), log);
  }

  @Test
  void aSectionThatHasBegunIsAwaitedThroughAnInterrupt() {
    AtomicBoolean begun = new AtomicBoolean();
    stage.hold(lock);
    Pending<Boolean> timed =
        stage.parked(
            () -> {
              Runnable section =
                  () -> {
                    begun.set(true);
                    stage.block();
                  };
              return lock.tryRun(section, FOREVER) && Thread.interrupted();
            });
    Pending<Boolean> untimed = stage.parked(() -> lock.call(() -> true) && Thread.interrupted());
    untimed.thread().interrupt();
    stage.unblock();
    Await.until("the section to begin", begun::get);
    timed.thread().interrupt();
    Await.until("an untimed park", () -> timed.thread().getState() == Thread.State.WAITING);
    stage.release();
    assertTrue(timed.get());
    assertTrue(untimed.get());
  }

  @Test
  void pastTheLimitOnlyUntimedCallersAreTaken() {
    for (int round = 0; round < 2; round++) {
      stage.hold(lock);
      lock.execute(() -> {});
      lock.execute(() -> {});
      stage.parked(() -> lock.tryRun(() -> {}, FOREVER));
      Supplier<Thread> refused = logging("refused");
      assertEquals(
          "orders is at its limit of 3 pending sections",
          assertThrows(RejectedExecutionException.class, () -> lock.submit(refused)).getMessage());
      assertThrows(RejectedExecutionException.class, () -> lock.execute(refused::get));
      assertThrows(RejectedExecutionException.class, () -> lock.call(refused, FOREVER));
      Pending<Thread> caller = stage.parked(() -> lock.call(logging("call")));
      stage.release();
      caller.get();
    }
    assertEquals(List.of("call", "call"), log);
  }

  @Test
  void badArgumentsAreRefused() {
    assertThrows(IllegalArgumentException.class, () -> new CombiningLock("a", 0, Runnable::run));
    assertThrows(NullPointerException.class, () -> new CombiningLock("a", 1, null));
    assertThrows(NullPointerException.class, () -> lock.execute(null));
    assertThrows(NullPointerException.class, () -> lock.submit(null));
    assertThrows(NullPointerException.class, () -> lock.tryRun(() -> {}, null));
    assertEquals("orders[Unlocked, 0 in line]", lock.toString());
  }

  @Test
  void aFreeLockAllocatesNothing() {
    Runnable section = () -> {};
    Supplier<String> supplier = () -> "";
    Runnable use =
        () -> {
          lock.run(section);
          lock.call(supplier);
          lock.execute(section);
          lock.getQueueLength();
          lock.isHeldByCurrentThread();
        };
    use.run();
    assertEquals(0, Meters.bytesAllocatedBy(use));
  }

  @Test
  void finishedSectionsAreLetGo() {
    long idle = Reachable.from(lock);
    lock.run(() -> List.of(1, 2, 3).forEach(each -> lock.execute(each::hashCode)));
    assertEquals(idle, Reachable.from(lock));
  }

  @Test
  void aWaitIsRecorded(@TempDir Path folder) throws Exception {
    Path file = folder.resolve("waits.jfr");
    try (Recording recording = new Recording()) {
      recording.enable("io.starvefree.LockWait").withThreshold(Duration.ZERO);
      recording.start();
      stage.hold(lock);
      Pending<Boolean> leaver = stage.parked(() -> lock.tryRun(() -> {}, FOREVER));
      leaver.thread().interrupt();
      leaver.threw(InterruptedException.class);
      Pending<Integer> caller = stage.parked(() -> lock.call(() -> 1));
      stage.release();
      caller.get();
      recording.dump(file);
    }
    assertEquals(
        List.of("WRITE false", "WRITE true"),
        RecordingFile.readAllEvents(file).stream()
            .filter(event -> event.hasField("lockName"))
            .filter(event -> "orders".equals(event.getString("lockName")))
            .map(event -> event.getString("mode") + " " + event.getBoolean("acquired"))
            .sorted()
            .toList());
  }

  private Supplier<Thread> logging(String entry) {
    return () -> {
      log.add(entry);
      return Thread.currentThread();
    };
  }
}
