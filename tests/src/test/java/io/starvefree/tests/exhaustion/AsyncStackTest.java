package io.starvefree.tests.exhaustion;

import static java.util.concurrent.CompletableFuture.completedFuture;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.starvefree.park.ParkingSemaphore;
import io.starvefree.park.StarveFreeSemaphore;
import io.starvefree.tests.support.Batch;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** A loop of requests that are granted at once overflows the stack, and loses no permit by it. */
class AsyncStackTest {
  @TestFactory
  Stream<DynamicTest> whereverTheStackEnds() throws Exception {
    return Stream.concat(
        Batch.run(Cases.class, "-Xss256k"), Batch.run(Cases.class, "-Xss256k", "-Xint"));
  }

  static final class Cases {
    public static void main(String[] args) {
      for (boolean guarded : new boolean[] {false, true}) {
        String way = guarded ? "acquireAsync" : "withPermit";
        Batch.report(way, () -> overflowAtEachDepth(new StarveFreeSemaphore(1), guarded));
        Batch.report(
            way + " with a capacity",
            () -> overflowAtEachDepth(StarveFreeSemaphore.ofCapacity(1), guarded));
      }
    }

    private static void overflowAtEachDepth(ParkingSemaphore semaphore, boolean guarded) {
      for (int depth = 0; depth < 40; depth++) {
        CompletableFuture<Void> loop = loopFrom(depth, semaphore, guarded);
        assertEquals(1, semaphore.availablePermits(), "permits at depth " + depth);
        assertInstanceOf(
            StackOverflowError.class,
            assertThrows(CompletionException.class, () -> loop.getNow(null)).getCause());
      }
    }

    private static CompletableFuture<Void> loopFrom(
        int depth, ParkingSemaphore semaphore, boolean guarded) {
      if (depth > 0) {
        return loopFrom(depth - 1, semaphore, guarded);
      }
      if (!guarded) {
        return semaphore
            .withPermit(() -> completedFuture(null))
            .thenCompose(done -> loopFrom(0, semaphore, false));
      }
      return semaphore
          .acquireAsync()
          .thenCompose(
              guard -> {
                guard.close();
                return loopFrom(0, semaphore, true);
              });
    }
  }
}
