package io.starvefree.tests.hostile;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.starvefree.park.FifoSemaphore;
import io.starvefree.park.LockGuard;
import io.starvefree.tests.support.Ballast;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.RejectedExecutionException;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** A release that grants asynchronous requests on a full heap neither throws nor loses a permit. */
@SuppressWarnings("FutureReturnValueIgnored") // The permits tell what became of those.
class AsyncFullHeapTest {
  private static final int REQUESTS = 64;

  @TestFactory
  Stream<DynamicTest> noPermitIsLost() throws Exception {
    return Batch.run(Cases.class, FullHeapTest.SMALL_HEAP);
  }

  static final class Cases {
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
      semaphore
          .acquireAsync(1, Runnable::run)
          .thenRun(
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
