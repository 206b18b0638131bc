package io.starvefree.tests.containers;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.starvefree.core.Fairness;
import io.starvefree.lab.check.threads.Await;
import io.starvefree.park.FifoSemaphore;
import io.starvefree.park.LockGuard;
import io.starvefree.park.StarveFreeSemaphore;
import io.starvefree.tests.sandbox.Sandbox;
import io.starvefree.tests.support.Batch;
import io.starvefree.tests.support.Collected;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.lang.ref.Reference;
import java.lang.ref.WeakReference;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** A guard from {@code acquireAsync} that nobody can close any more gives its permits back. */
@SuppressWarnings("FutureReturnValueIgnored") // To drop them is the point.
class DroppedGuardTest {
  @TestFactory
  Stream<DynamicTest> inAJvmOfTheirOwn() throws Exception {
    return Batch.run(Cases.class);
  }

  static final class Cases {
    private static final ByteArrayOutputStream ERR = new ByteArrayOutputStream();

    public static void main(String[] args) {
      System.setErr(new PrintStream(ERR, true, StandardCharsets.UTF_8));
      Batch.report("callers that stop waiting", Cases::callersThatStopWaiting);
      Batch.report("a cancelled stage", Cases::aCancelledStage);
      Batch.report("only the dropped ones among many", Cases::onlyTheDroppedOnes);
      Batch.report("an unreachable semaphore is collected", Cases::theSemaphoreIsCollected);
      Batch.report("the class loader is collected", Cases::theLoaderIsCollected);
      Batch.report("the thread ends, and comes back", Cases::theThreadEndsAndComesBack);
    }

    private static void callersThatStopWaiting() {
      StarveFreeSemaphore pool = new StarveFreeSemaphore(0, Fairness.standard(), "pool");
      for (int i = 0; i < 4; i++) {
        assertThrows(
            TimeoutException.class, () -> pool.acquireAsync().get(1, TimeUnit.NANOSECONDS));
      }
      pool.release(4);
      collectUntil(() -> reports("1 permit to the semaphore pool") == 4);
      assertEquals(4, pool.availablePermits());
    }

    private static void aCancelledStage() {
      FifoSemaphore semaphore = new FifoSemaphore(0);
      semaphore.acquireAsync(3, Runnable::run).thenAccept(LockGuard::close).cancel(false);
      CompletableFuture<LockGuard> behind = semaphore.acquireAsync(3, Runnable::run);
      semaphore.release(3);
      collectUntil(() -> reports("3 permits to a semaphore with no name") == 1);
      behind.getNow(null).close();
      assertEquals(3, semaphore.availablePermits());
    }

    private static void onlyTheDroppedOnes() {
      StarveFreeSemaphore many = new StarveFreeSemaphore(2_020, Fairness.standard(), "many");
      List<LockGuard> kept = new ArrayList<>();
      for (int i = 0; i < 2_000; i++) {
        kept.add(many.acquireAsync().join());
        many.acquireAsync().join().close();
        if (i % 100 == 99) {
          many.acquireAsync();
        }
      }
      collectUntil(() -> reports("semaphore many") >= 20);
      assertEquals(20, many.availablePermits());
      kept.forEach(LockGuard::close);
      kept.clear();
      dropOneAndSeeItBack();
      assertEquals(2_020, many.availablePermits());
      assertEquals(20, reports("semaphore many"));
    }

    private static void theSemaphoreIsCollected() {
      assertTrue(Collected.soon(guardKeptByItsOwnSemaphore()));
    }

    private static Reference<?> guardKeptByItsOwnSemaphore() {
      FifoSemaphore semaphore = new FifoSemaphore(1);
      LockGuard guard = semaphore.acquireAsync().join();
      semaphore.acquireAsync().thenRun(guard::close);
      return new WeakReference<>(guard);
    }

    private static void theLoaderIsCollected() throws Exception {
      Reference<?> loader = leakInAnApplication();
      collectUntil(() -> loader.refersTo(null));
    }

    private static Reference<?> leakInAnApplication() throws Exception {
      Sandbox application = Sandbox.plain();
      Class<?> type = application.loadClass(FifoSemaphore.class.getName());
      Object semaphore = type.getConstructor(int.class).newInstance(1);
      long before = reports("never closed");
      assertTrue(((Future<?>) type.getMethod("acquireAsync").invoke(semaphore)).isDone());
      collectUntil(() -> reports("never closed") > before);
      assertEquals(1, type.getMethod("availablePermits").invoke(semaphore));
      return new WeakReference<>(application);
    }

    private static void theThreadEndsAndComesBack() {
      collectUntil(() -> !isWatched());
      dropOneAndSeeItBack();
    }

    private static boolean isWatched() {
      return Thread.getAllStackTraces().keySet().stream()
          .anyMatch(thread -> thread.getName().equals("starvefree-leak-watch"));
    }

    private static void dropOneAndSeeItBack() {
      StarveFreeSemaphore one = new StarveFreeSemaphore(1, Fairness.standard(), "one");
      long before = reports("semaphore one");
      one.acquireAsync();
      collectUntil(() -> reports("semaphore one") > before);
      assertEquals(1, one.availablePermits());
    }

    private static long reports(String text) {
      return ERR.toString(StandardCharsets.UTF_8).lines().filter(l -> l.contains(text)).count();
    }

    private static void collectUntil(BooleanSupplier condition) {
      Await.until(
          "the collector to have its effect",
          () -> {
            System.gc();
            return condition.getAsBoolean();
          });
    }
  }
}
