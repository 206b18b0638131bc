package io.starvefree.tests.containers;

import static java.util.concurrent.CompletableFuture.completedFuture;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.starvefree.lab.check.threads.Await;
import io.starvefree.park.FifoSemaphore;
import io.starvefree.park.LockGuard;
import io.starvefree.tests.support.Batch;
import io.starvefree.tests.support.Collected;
import io.starvefree.tests.support.Jvm;
import java.lang.management.ManagementFactory;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.condition.EnabledForJreRange;

/** The threads on which an asynchronous permit arrives when the caller chose no executor. */
@SuppressWarnings({"FutureReturnValueIgnored", "ThreadPriorityCheck"})
class OwnThreadsTest {
  private static final String NO_COMMON_POOL =
      "-Djava.util.concurrent.ForkJoinPool.common.parallelism=0";

  @TestFactory
  Stream<DynamicTest> inAJvmOfTheirOwn() throws Exception {
    return Batch.run(Cases.class, "-XX:ActiveProcessorCount=2", NO_COMMON_POOL);
  }

  @Test
  void acceptedWorkRunsAfterMainHasReturned() throws Exception {
    assertAllRunsAfterMain(NO_COMMON_POOL);
  }

  @Test
  @EnabledForJreRange(maxVersion = 23)
  void andUnderASecurityManager() throws Exception {
    assertAllRunsAfterMain("-Djava.security.manager");
  }

  private static void assertAllRunsAfterMain(String option) throws Exception {
    List<String> arguments = List.of(option, "-cp", Jvm.CLASS_PATH, AfterMain.class.getName());
    assertEquals("all ran", Jvm.run("java", arguments).output().strip());
  }

  static final class AfterMain {
    public static void main(String[] args) {
      Thread main = Thread.currentThread();
      FifoSemaphore semaphore = new FifoSemaphore(0);
      AtomicInteger left = new AtomicInteger(2_000);
      for (int i = left.get(); i > 0; i--) {
        semaphore.withPermit(
            () -> {
              while (main.isAlive()) {
                Thread.yield();
              }
              if (left.decrementAndGet() == 0) {
                System.out.println("all ran");
              }
              return completedFuture(null);
            });
      }
      semaphore.release();
    }
  }

  static final class Cases {
    public static void main(String[] args) {
      Batch.report("nothing is inherited", Cases::nothingIsInherited);
      Batch.report("1,000 grants in turn start few", () -> fewStart(1_000, 1));
      Batch.report("20,000 grants at once start few", () -> fewStart(20_000, 20_000));
      Batch.report("blocked tasks hold up no other", Cases::blockedTasksHoldUpNoOther);
      Batch.report("each task has its caller's state", Cases::eachTaskHasItsCallersState);
      Batch.report("all end, and keep no loader", Cases::allEndAndKeepNoLoader);
    }

    private static void nothingIsInherited() {
      InheritableThreadLocal<String> local = new InheritableThreadLocal<>();
      FifoSemaphore semaphore = new FifoSemaphore(0);
      ThreadGroup group = new ThreadGroup("starter");
      CompletableFuture<List<Boolean>> inherited =
          semaphore
              .acquireAsync()
              .thenApply(
                  guard -> {
                    Thread self = Thread.currentThread();
                    return List.of(
                        local.get() != null,
                        self.isDaemon(),
                        self.getPriority() != Thread.NORM_PRIORITY,
                        group.parentOf(self.getThreadGroup()));
                  });
      Thread starter =
          new Thread(
              group,
              () -> {
                local.set("the starter's");
                semaphore.release();
              });
      starter.setDaemon(true);
      starter.setPriority(Thread.MIN_PRIORITY);
      starter.start();
      assertEquals(List.of(false, false, false, false), outcome(inherited));
    }

    private static void fewStart(int requests, int permits) {
      FifoSemaphore semaphore = new FifoSemaphore(0);
      CountDownLatch left = new CountDownLatch(requests);
      for (int i = 0; i < requests; i++) {
        semaphore.acquireAsync().thenAccept(LockGuard::close).thenRun(left::countDown);
      }
      long before = ManagementFactory.getThreadMXBean().getTotalStartedThreadCount();
      semaphore.release(permits);
      Await.until("every grant", () -> left.getCount() == 0);
      long started = ManagementFactory.getThreadMXBean().getTotalStartedThreadCount() - before;
      assertTrue(started <= 20, started + " threads started");
    }

    private static void blockedTasksHoldUpNoOther() {
      FifoSemaphore semaphore = new FifoSemaphore(0);
      Semaphore blocker = new Semaphore(0);
      for (int i = 0; i < 12; i++) {
        semaphore.acquireAsync().thenRun(blocker::acquireUninterruptibly);
      }
      CompletableFuture<LockGuard> behind = semaphore.acquireAsync();
      try {
        semaphore.release(13);
        outcome(behind);
        assertEquals("later", outcome(afterAWait(() -> "later")));
      } finally {
        blocker.release(12);
      }
    }

    private static void eachTaskHasItsCallersState() {
      FifoSemaphore semaphore = new FifoSemaphore(0);
      List<CompletableFuture<Boolean>> clean = new ArrayList<>();
      for (int i = 0; i < 200; i++) {
        ClassLoader callers = i % 2 == 0 ? null : new ClassLoader() {};
        Thread.currentThread().setContextClassLoader(callers);
        clean.add(
            semaphore.withPermit(
                () -> {
                  Thread self = Thread.currentThread();
                  boolean own = !self.isInterrupted() && self.getContextClassLoader() == callers;
                  self.interrupt();
                  return completedFuture(own);
                }));
      }
      Thread.currentThread().setContextClassLoader(ClassLoader.getSystemClassLoader());
      semaphore.release();
      clean.forEach(each -> assertTrue(outcome(each)));
    }

    private static void allEndAndKeepNoLoader() {
      Thread.currentThread().setContextClassLoader(new ClassLoader() {});
      WeakReference<?> loader = new WeakReference<>(Thread.currentThread().getContextClassLoader());
      CompletableFuture<Thread> kept = afterAWait(Thread::currentThread);
      Thread.currentThread().setContextClassLoader(ClassLoader.getSystemClassLoader());
      Thread worker = outcome(kept);
      Await.until("the idle thread to end", () -> !worker.isAlive());
      assertTrue(Collected.soon(loader));
      assertFalse(kept.isCancelled());
    }

    private static <T> CompletableFuture<T> afterAWait(Supplier<T> task) {
      FifoSemaphore semaphore = new FifoSemaphore(0);
      CompletableFuture<T> result = semaphore.withPermit(() -> completedFuture(task.get()));
      semaphore.release();
      return result;
    }

    private static <T> T outcome(CompletableFuture<T> future) {
      Await.until("the task", future::isDone);
      return future.join();
    }
  }
}
