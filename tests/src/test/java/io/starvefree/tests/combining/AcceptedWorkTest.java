package io.starvefree.tests.combining;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.starvefree.lab.check.threads.Await;
import io.starvefree.park.CombiningLock;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Executor;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;

/** What the lock accepts is bounded, and runs where the caller chose. */
@SuppressWarnings("FutureReturnValueIgnored") // The sections and stages are counted.
class AcceptedWorkTest {
  private final Queue<Runnable> tasks = new ConcurrentLinkedQueue<>();
  private final AtomicInteger steps = new AtomicInteger();

  @Test
  void futuresThatWaitForTheExecutorCountTowardsTheLimit() {
    CombiningLock lock = new CombiningLock(null, 3, tasks::add);
    for (int round = 1; round <= 2; round++) {
      List<CompletableFuture<Integer>> futures = new ArrayList<>();
      for (int i = 0; i < 3; i++) {
        futures.add(submitInLine(lock));
      }
      assertEquals(3 * round, steps.get());
      assertThrows(RejectedExecutionException.class, () -> submitInLine(lock));
      // The executor's task still refers to it.
      futures.get(0).cancel(false);
      assertThrows(RejectedExecutionException.class, () -> submitInLine(lock));
      runTasks();
      assertTrue(futures.stream().allMatch(CompletableFuture::isDone));
    }
  }

  @Test
  void aSectionThatIsSkippedFreesItsRoom() {
    CombiningLock lock = new CombiningLock(null, 1, tasks::add);
    lock.run(() -> lock.submit(steps::incrementAndGet).obtrudeValue(0));
    submitInLine(lock);
    assertEquals(1, steps.get());
  }

  @Test
  void aStageThatSubmitsAgainFindsTheRoomOfItsOwnFuture() {
    relay(new CombiningLock(null, 1, tasks::add));
    runTasks();
    assertEquals(100, steps.get());
  }

  private void relay(CombiningLock lock) {
    if (steps.get() < 100) {
      submitInLine(lock).thenRun(() -> relay(lock));
    }
  }

  @Test
  void aFreeLockRefusesNobodyAndKeepsNoMoreThanItsLimit() {
    CombiningLock lock = new CombiningLock(null, 2, tasks::add);
    int incomplete = 0;
    for (int i = 0; i < 1_000; i++) {
      incomplete += lock.submit(() -> 1).isDone() ? 0 : 1;
    }
    assertEquals(2, incomplete);
  }

  @Test
  void anExecutorThatWillNotSayWhetherItIsShutDownIsUsed() {
    Executor managed =
        new ForkJoinPool() {
          @Override
          public boolean isShutdown() {
            throw new IllegalStateException("the container manages its life cycle");
          }

          @Override
          public void execute(Runnable task) {
            tasks.add(task);
          }
        };
    CompletableFuture<Integer> future = submitInLine(new CombiningLock(null, 1, managed));
    assertFalse(tasks.isEmpty());
    runTasks();
    assertEquals(1, future.getNow(0));
  }

  @Test
  void aSectionBehindADaemonRunsAfterMainReturnsAndThenTheJvmEnds() throws Exception {
    assertEquals("executed\nnested\ndelivered", HardshipTest.inNewJvm(DaemonInside.class));
  }

  @Test
  void soDoesOneThatItHandsToAnotherLock() throws Exception {
    assertEquals("ran", HardshipTest.inNewJvm(DaemonsInsideTwo.class));
  }

  private CompletableFuture<Integer> submitInLine(CombiningLock lock) {
    return lock.call(() -> lock.submit(steps::incrementAndGet));
  }

  private void runTasks() {
    for (Runnable task = tasks.poll(); task != null; task = tasks.poll()) {
      task.run();
    }
  }

  static final class DaemonsInsideTwo {
    public static void main(String[] args) {
      Thread main = Thread.currentThread();
      CombiningLock first = heldByADaemon(() -> Await.until("main to end", () -> !main.isAlive()));
      AtomicInteger handedOver = new AtomicInteger();
      CombiningLock second =
          heldByADaemon(
              () -> {
                Await.until("the first section", () -> handedOver.get() > 0);
                DaemonInside.work();
              });
      first.execute(
          () -> {
            second.execute(() -> System.out.println("ran"));
            handedOver.incrementAndGet();
          });
    }

    private static CombiningLock heldByADaemon(Runnable section) {
      CombiningLock lock = new CombiningLock();
      Thread daemon = new Thread(() -> lock.run(section));
      daemon.setDaemon(true);
      daemon.start();
      Await.until("the daemon to enter", () -> lock.toString().contains("[Locked"));
      return lock;
    }
  }

  static final class DaemonInside {
    private static volatile boolean inside;

    public static void main(String[] args) {
      CombiningLock lock = new CombiningLock(null);
      Thread main = Thread.currentThread();
      Runnable outlastMain =
          () -> {
            inside = true;
            Await.until("main to end", () -> !main.isAlive());
            work();
          };
      Thread daemon = new Thread(() -> lock.run(outlastMain));
      daemon.setDaemon(true);
      daemon.start();
      Await.until("the daemon to enter", () -> inside);
      lock.submit(() -> "cancelled").cancel(false);
      lock.execute(
          () -> {
            System.out.println("executed");
            lock.submit(DaemonInside::nested).thenAccept(System.out::println);
          });
    }

    private static String nested() {
      work();
      System.out.println("nested");
      return "delivered";
    }

    /** Longer than an idle thread of the library lives. */
    private static void work() {
      LockSupport.parkNanos(300_000_000);
    }
  }
}
