package io.starvefree.tests.combining;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.starvefree.lab.check.threads.Await;
import io.starvefree.lab.check.threads.Pending;
import io.starvefree.park.CombiningLock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executors;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledForJreRange;
import org.junit.jupiter.api.condition.JRE;
import reactor.blockhound.BlockHound;
import reactor.blockhound.BlockingOperationError;

/** The lock in a JVM with no common pool, with BlockHound, or with a security manager. */
@SuppressWarnings("FutureReturnValueIgnored") // The stages are made for their effects.
class SurroundingsTest {
  private static final String NO_POOL = "-Djava.util.concurrent.ForkJoinPool.common.parallelism=0";

  @Test
  void futuresCompleteAndLoopsUnwindWithoutTheCommonPool() throws Exception {
    assertEquals("400 20000", HardshipTest.inNewJvm(Submits.class, NO_POOL));
  }

  @Test
  void acceptedTasksRunAfterMainReturnsAndThenTheJvmEnds() throws Exception {
    assertEquals("2000", HardshipTest.inNewJvm(MainReturns.class));
  }

  @Test
  void aDaemonThatKeepsSubmittingDoesNotKeepTheJvmAlive() throws Exception {
    assertEquals("returning", HardshipTest.inNewJvm(BusyDaemon.class));
  }

  @Test
  void aPoolThatIsShutDownAndDropsItsTasksLosesNoFuture() {
    ThreadPoolExecutor pool = (ThreadPoolExecutor) Executors.newFixedThreadPool(1);
    pool.setRejectedExecutionHandler(new ThreadPoolExecutor.CallerRunsPolicy());
    pool.shutdown();
    CombiningLock lock = new CombiningLock(null, 8, pool);
    CompletableFuture<Integer> future = lock.call(() -> lock.submit(() -> 1));
    Await.until("the future", future::isDone);
    assertEquals(1, future.join());
  }

  @Test
  void aParkThatThrowsTakesItsCallerOutOfLine() throws Exception {
    assertEquals(
        "[behind, begun, behind]",
        HardshipTest.inNewJvm(Hounded.class, "-XX:+AllowRedefinitionToAddDeleteMethods")
            .lines()
            .reduce("", (earlier, last) -> last));
  }

  @Test
  @EnabledForJreRange(max = JRE.JAVA_23)
  void itWorksUnderASecurityManager() throws Exception {
    assertEquals("1 2", HardshipTest.inNewJvm(Managed.class, "-Djava.security.manager"));
  }

  static final class Submits {
    private static final CombiningLock LOCK = new CombiningLock();
    private static final CountDownLatch STEPS = new CountDownLatch(20_000);

    public static void main(String[] args) throws Exception {
      int returned = 0;
      for (CombiningLock lock : List.of(LOCK, new CombiningLock(null, 8, Runnable::run))) {
        for (int i = 0; i < 200; i++) {
          returned += lock.submit(() -> 1).get(Await.LIMIT.toMillis(), TimeUnit.MILLISECONDS);
        }
      }
      loop();
      STEPS.await(Await.LIMIT.toMillis(), TimeUnit.MILLISECONDS);
      System.out.println(returned + " " + (20_000 - STEPS.getCount()));
    }

    private static void loop() {
      STEPS.countDown();
      if (STEPS.getCount() > 0) {
        LOCK.submit(() -> 1).thenRun(Submits::loop);
      }
    }
  }

  static final class BusyDaemon {
    public static void main(String[] args) throws InterruptedException {
      CombiningLock lock = new CombiningLock();
      CountDownLatch submits = new CountDownLatch(100);
      Thread daemon =
          new Thread(
              () -> {
                while (true) {
                  lock.submit(() -> 1).join();
                  submits.countDown();
                  LockSupport.parkNanos(100_000);
                }
              });
      daemon.setDaemon(true);
      daemon.start();
      submits.await();
      System.out.println("returning");
    }
  }

  static final class MainReturns {
    public static void main(String[] args) {
      CombiningLock lock = new CombiningLock();
      AtomicInteger ran = new AtomicInteger();
      Thread main = Thread.currentThread();
      Runtime.getRuntime().addShutdownHook(new Thread(() -> System.out.println(ran)));
      Runnable task =
          () -> {
            Await.until("main to end", () -> Thread.currentThread() == main || !main.isAlive());
            LockSupport.parkNanos(50_000); // Work, which a daemon thread would not live to finish.
            ran.incrementAndGet();
          };
      lock.execute(
          () -> {
            for (int i = 0; i < 2_000; i++) {
              lock.execute(task);
            }
          });
    }
  }

  /** The park of an event loop throws: untimed, timed, and after its section has begun. */
  static final class Hounded {
    private static final CombiningLock LOCK = new CombiningLock(null, 1, task -> {});
    private static final List<String> LOG = new ArrayList<>();
    private static final ThreadLocal<Boolean> IS_LOOP = ThreadLocal.withInitial(() -> false);
    private static final AtomicInteger PARKS = new AtomicInteger();
    private static volatile boolean mayThrow;

    public static void main(String[] args) {
      BlockHound.builder()
          .addDynamicThreadPredicate(thread -> thread.getName().startsWith("caller"))
          .nonBlockingThreadPredicate(others -> thread -> IS_LOOP.get())
          .blockingMethodCallback(
              method -> {
                if (method.getName().equals("park")) {
                  PARKS.incrementAndGet();
                  while (!mayThrow) {
                    Thread.onSpinWait();
                  }
                  throw new BlockingOperationError(method);
                }
              })
          .install();
      try (Stage stage = new Stage()) {
        stage.hold(LOCK);
        Pending<Boolean> untimed = parking(stage, () -> LOCK.call(() -> LOG.add("untimed")));
        Pending<Boolean> timed =
            parking(stage, () -> LOCK.call(() -> LOG.add("timed"), Duration.ofDays(1)));
        Pending<Boolean> behind = stage.parked(() -> LOCK.call(() -> LOG.add("behind")));
        mayThrow = true;
        untimed.threw(BlockingOperationError.class);
        timed.threw(BlockingOperationError.class);
        assertEquals(1, LOCK.getQueueLength());
        stage.release();
        behind.get();

        mayThrow = false;
        stage.hold(LOCK);
        Pending<Boolean> begun = parking(stage, () -> LOCK.call(Hounded::outlastThrows));
        behind = stage.parked(() -> LOCK.call(() -> LOG.add("behind")));
        stage.release();
        assertTrue(begun.get() && behind.get());
      }
      System.out.println(LOG);
    }

    private static boolean outlastThrows() {
      int before = PARKS.get();
      mayThrow = true;
      Await.until("its caller to go on waiting", () -> PARKS.get() > before);
      return LOG.add("begun");
    }

    private static Pending<Boolean> parking(Stage stage, Callable<Boolean> call) {
      int before = PARKS.get();
      Pending<Boolean> loop =
          stage.start(
              () -> {
                IS_LOOP.set(true);
                try {
                  return call.call();
                } finally {
                  IS_LOOP.set(false);
                }
              });
      Await.until("it to reach its park", () -> PARKS.get() > before);
      return loop;
    }
  }

  /** The default policy lets nobody set a context class loader, as the library's threads would. */
  static final class Managed {
    public static void main(String[] args) throws InterruptedException {
      CombiningLock lock = new CombiningLock();
      int[] called = new int[1];
      Thread waiter = new Thread(() -> called[0] = lock.call(() -> 1));
      CompletableFuture<Integer> submitted =
          lock.call(
              () -> {
                waiter.start();
                while (waiter.getState() != Thread.State.WAITING && waiter.isAlive()) {
                  Thread.onSpinWait();
                }
                return lock.submit(() -> 2);
              });
      waiter.join();
      System.out.println(called[0] + " " + submitted.join());
    }
  }
}
