package io.starvefree.tests.park.stepped;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.starvefree.core.CountingSemaphore;
import io.starvefree.lab.check.threads.Actor;
import io.starvefree.lab.check.threads.Await;
import io.starvefree.lab.check.threads.Cast;
import io.starvefree.lab.check.threads.Pending;
import io.starvefree.park.internal.threads.OwnThreads;
import java.util.concurrent.Executor;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A thread stops or fails in the middle of handing over a task, or of closing a guard. */
class StalledCallerTest {
  @AutoClose private final Cast cast = new Cast();
  private final SteppedLoader loader = new SteppedLoader();
  private final Actor stalled = cast.actor("stalled");

  @Test
  void nobodyWaitsForACallerThatIsStartingOneOfTheLibrarysThreads() throws Exception {
    Class<?> type = loader.loadClass(OwnThreads.class.getName());
    Executor threads = (Executor) type.getMethod("executor").invoke(null);
    AtomicInteger ran = new AtomicInteger();
    Freeze freeze = Freeze.at(stalled.thread(), site -> site.matches(".*startThread #\\d+ start"));
    Pending<?> first = stalled.start(() -> threads.execute(ran::incrementAndGet));
    try {
      Await.until("it to stall", freeze::hasCaught);
      cast.actor("other").run(() -> threads.execute(() -> ran.addAndGet(10)));
      Await.until("the other's task", () -> ran.get() >= 10);
    } finally {
      freeze.thaw();
    }
    first.get();
    Await.until("both tasks", () -> ran.get() == 11);
  }

  @ParameterizedTest
  @ValueSource(strings = {"guard", "acquireAsync"})
  void aGuardWhoseReleaseThrowsStaysOpen(String method) throws Exception {
    CountingSemaphore semaphore = (CountingSemaphore) loader.semaphoreOfOne();
    Object taken = semaphore.getClass().getMethod(method).invoke(semaphore);
    AutoCloseable guard = (AutoCloseable) (taken instanceof Future<?> later ? later.get() : taken);
    Steps.beforeEachCall(
        Thread.currentThread(),
        site -> {
          if (site.endsWith(" releasePermits")) {
            throw new StackOverflowError();
          }
        });
    try {
      assertThrows(StackOverflowError.class, guard::close);
    } finally {
      Steps.forget(Thread.currentThread());
    }
    assertEquals(0, semaphore.availablePermits());
    guard.close();
    guard.close();
    assertEquals(1, semaphore.availablePermits());
  }
}
