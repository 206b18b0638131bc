package io.starvefree.tests.exhaustion;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.starvefree.park.FifoSemaphore;
import io.starvefree.park.LockGuard;
import io.starvefree.tests.support.Ballast;
import io.starvefree.tests.support.Batch;
import io.starvefree.tests.support.Jvm;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.RejectedExecutionException;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A release that grants asynchronous requests on a full heap neither throws nor loses a permit. */
@SuppressWarnings("FutureReturnValueIgnored") // The permits tell what became of those.
class AsyncFullHeapTest {
  private static final int REQUESTS = 64;

  @TestFactory
  Stream<DynamicTest> noPermitIsLost() throws Exception {
    return Batch.run(Cases.class, FullHeapTest.SMALL_HEAP);
  }

  @ParameterizedTest
  @ValueSource(strings = {"direct", "own", "work", "cancel"})
  void norByTheFirstGrantInAJvm(String kind) throws Exception {
    List<String> arguments = new ArrayList<>(List.of(FullHeapTest.SMALL_HEAP));
    arguments.addAll(List.of("-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1"));
    arguments.addAll(List.of("-cp", Jvm.CLASS_PATH, First.class.getName(), kind));
    assertEquals("1", Jvm.run("java", arguments).output().strip());
  }

  /** Prints the permits that are free at the end. */
  static final class First {
    public static void main(String[] args) {
      FifoSemaphore semaphore = new FifoSemaphore(0);
      CompletableFuture<String> stage = CompletableFuture.completedFuture("done");
      CompletableFuture<?> request =
          switch (args[0]) {
            case "direct" -> semaphore.acquireAsync(1, Runnable::run);
            case "own" -> semaphore.acquireAsync();
            case "work" -> semaphore.withPermit(1, Runnable::run, () -> stage);
            default -> semaphore.acquireAsync(1, task -> {});
          };
      boolean cancels = args[0].equals("cancel");
      Ballast.fill();
      semaphore.release();
      try {
        if (cancels) {
          request.cancel(false);
        }
      } catch (OutOfMemoryError noRoomForTheException) {
        // The permit goes back before that is made.
      }
      Ballast.drop();
      if (!cancels
          && !request.cancel(false)
          && !request.isCompletedExceptionally()
          && request.join() instanceof LockGuard guard) {
        guard.close();
      }
      System.out.println(semaphore.availablePermits());
    }
  }

  static final class Cases {
    /** Keeps the guards reachable, or their leaks would be logged while the heap is full. */
    private static final List<CompletableFuture<LockGuard>> KEPT = new ArrayList<>();

    public static void main(String[] args) {
      // Links the code while there is room.
      grantInsideAContinuation(false);
      grantToARejectingExecutor(false);
      Batch.report("grants inside a continuation", () -> grantInsideAContinuation(true));
      Batch.report("a rejecting executor", () -> grantToARejectingExecutor(true));
    }

    /** The grants are put off until the continuation ends, and the heap fills among them. */
    private static void grantInsideAContinuation(boolean fill) {
      FifoSemaphore semaphore = new FifoSemaphore(0);
      CompletableFuture<LockGuard> first = semaphore.acquireAsync(1, Runnable::run);
      first.thenRun(
          () -> {
            for (int released = 0; released < REQUESTS; released++) {
              if (fill && released == 1) {
                Ballast.fill();
              }
              semaphore.release();
            }
            Ballast.drop();
          });
      List<CompletableFuture<LockGuard>> requests =
          Stream.generate(() -> semaphore.acquireAsync(1, Runnable::run)).limit(REQUESTS).toList();
      KEPT.add(first);
      KEPT.addAll(requests);
      semaphore.release();
      assertEquals(REQUESTS, requests.stream().filter(CompletableFuture::isDone).count());
    }

    private static void grantToARejectingExecutor(boolean fill) {
      FifoSemaphore semaphore = new FifoSemaphore(0);
      RejectedExecutionException refusal = new RejectedExecutionException();
      semaphore.acquireAsync(
          1,
          task -> {
            if (fill) {
              Ballast.fill();
            }
            throw refusal;
          });
      semaphore.release();
      Ballast.drop();
      assertEquals(1, semaphore.availablePermits());
    }
  }
}
