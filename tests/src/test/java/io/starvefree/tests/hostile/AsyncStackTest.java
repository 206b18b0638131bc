package io.starvefree.tests.hostile;

import static java.util.concurrent.CompletableFuture.completedFuture;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.starvefree.park.ParkingSemaphore;
import io.starvefree.park.StarveFreeSemaphore;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** A loop of work that is complete at once overflows the stack, and loses no permit by it. */
class AsyncStackTest {
  @TestFactory
  Stream<DynamicTest> whereverTheStackEnds() throws Exception {
    return Stream.concat(
        Batch.run(Cases.class, "-Xss256k"), Batch.run(Cases.class, "-Xss256k", "-Xint"));
  }

  static final class Cases {
    public static void main(String[] args) {
      Batch.report("plain", () -> overflowAtEachDepth(new StarveFreeSemaphore(1)));
      Batch.report("with a capacity", () -> overflowAtEachDepth(StarveFreeSemaphore.ofCapacity(1)));
    }

    private static void overflowAtEachDepth(ParkingSemaphore semaphore) {
      for (int depth = 0; depth < 40; depth++) {
        CompletableFuture<Void> loop = loopFrom(depth, semaphore);
        assertEquals(1, semaphore.availablePermits(), "permits at depth " + depth);
        assertInstanceOf(
            StackOverflowError.class,
            assertThrows(CompletionException.class, () -> loop.getNow(null)).getCause());
      }
    }

    private static CompletableFuture<Void> loopFrom(int depth, ParkingSemaphore semaphore) {
      return depth > 0
          ? loopFrom(depth - 1, semaphore)
          : semaphore
              .withPermit(() -> completedFuture(null))
              .thenCompose(done -> loopFrom(0, semaphore));
    }
  }
}
