package io.starvefree.tests.combining;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.starvefree.lab.check.threads.Await;
import io.starvefree.park.CombiningLock;
import io.starvefree.tests.support.Jvm;
import java.lang.ref.WeakReference;
import java.net.URL;
import java.net.URLClassLoader;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.jctools.queues.MessagePassingQueue;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The lock in a JVM that is short of heap, stack or classes. */
@SuppressWarnings({
  "FutureReturnValueIgnored", // The stages are made for their effects.
  "try", // A resource that only has to be open.
  "UnnecessaryLambda", // Made beforehand, since making one needs memory.
  "InfiniteRecursion" // It is meant to fill the stack.
})
class HardshipTest {
  @ParameterizedTest
  @ValueSource(ints = {0, 200})
  void aFullHeapStrandsNobody(int waiters) throws Exception {
    assertEquals(waiters + " 2000", inNewJvm(FullHeap.class, "-Xmx16m", "-Dwaiters=" + waiters));
  }

  @Test
  void aFirstWaitOnAFullHeapSpoilsNoLaterOne() throws Exception {
    assertEquals("false", inNewJvm(FirstWait.class, "-Xmx16m"));
  }

  @Test
  void aFirstFailureThatLeavesTheHeapFullHoldsUpNoOtherOutcome() throws Exception {
    assertEquals("made beforehand", inNewJvm(FirstFailure.class, "-Xmx16m"));
  }

  @Test
  void anOverflowingStackLeavesTheLockFree() throws Exception {
    assertEquals("free", inNewJvm(FullStack.class, "-Xss256k", "-Xbatch"));
  }

  @Test
  void itWaitsWithoutJfrAndThenLetsItsLoaderGo() throws Exception {
    WeakReference<ClassLoader> loader = useInALoaderThatHidesJfr();
    Await.until(
        "the loader to be collected",
        () -> {
          System.gc();
          return loader.get() == null;
        });
  }

  private static WeakReference<ClassLoader> useInALoaderThatHidesJfr() throws Exception {
    URL[] path = {home(CombiningLock.class), home(MessagePassingQueue.class)};
    try (jdk.jfr.Recording initialisesJfr = new jdk.jfr.Recording();
        URLClassLoader loader =
            new URLClassLoader(path, null) {
              @Override
              protected Class<?> loadClass(String name, boolean resolve)
                  throws ClassNotFoundException {
                if (name.startsWith("jdk.jfr.")) {
                  throw new ClassNotFoundException(name);
                }
                return super.loadClass(name, resolve);
              }
            }) {
      Class<?> type = loader.loadClass(CombiningLock.class.getName());
      Executor lock = (Executor) type.getConstructor().newInstance();
      Supplier<Integer> one = () -> 1;
      assertEquals(
          1, ((Future<?>) type.getMethod("submit", Supplier.class).invoke(lock, one)).get());
      Stage stage = new Stage();
      Thread holder = new Thread(() -> lock.execute(stage::block));
      holder.start();
      stage.awaitBlocked();
      Runnable nothing = () -> {};
      try (stage) {
        assertEquals(
            false,
            type.getMethod("tryRun", Runnable.class, Duration.class)
                .invoke(lock, nothing, Duration.ofMillis(50)));
      }
      holder.join();
      return new WeakReference<>(loader);
    }
  }

  private static URL home(Class<?> type) {
    return type.getProtectionDomain().getCodeSource().getLocation();
  }

  static String inNewJvm(Class<?> main, String... options) throws Exception {
    List<String> arguments = new ArrayList<>(List.of(options));
    arguments.addAll(List.of("-XX:+UseSerialGC", "-cp", Jvm.CLASS_PATH, main.getName()));
    return Jvm.run("java", arguments).output().strip();
  }

  static final class FirstFailure {
    private static Future<Error> next;

    public static void main(String[] args) throws Exception {
      CombiningLock lock = new CombiningLock();
      Thread.setDefaultUncaughtExceptionHandler((thread, expected) -> {});
      Error failure = new Error("made beforehand");
      lock.run(
          () -> {
            lock.execute(
                () -> {
                  FullHeap.fill();
                  throw failure;
                });
            next = lock.submit(() -> failure);
          });
      FullHeap.ballast = null;
      System.out.println(next.get().getMessage());
    }
  }

  /** The holder reaches its limit with only submitted sections left, and no room for a helper. */
  static final class FullHeap {
    private static Object[] ballast;
    private static int called;
    private static final AtomicInteger EXECUTED = new AtomicInteger();

    public static void main(String[] args) throws InterruptedException {
      CombiningLock lock = new CombiningLock();
      Thread[] waiters = new Thread[Integer.getInteger("waiters")];
      Runnable count = () -> called++;
      Thread.setDefaultUncaughtExceptionHandler((thread, expected) -> {});
      lock.run(
          () -> {
            for (int i = 0; i < waiters.length; i++) {
              Thread waiter = new Thread(() -> lock.run(count));
              waiters[i] = waiter;
              waiter.setDaemon(true);
              waiter.start();
              Await.until("it to park", () -> waiter.getState() == Thread.State.WAITING);
            }
            lock.execute(() -> ballast = new Object[1 << 24]); // The first outcome to deliver.
            for (int i = 0; i < 2_000; i++) {
              lock.execute(EXECUTED::incrementAndGet);
            }
            fill();
          });
      ballast = null;
      for (Thread waiter : waiters) {
        waiter.join();
      }
      Await.until("the submitted sections", () -> EXECUTED.get() == 2_000);
      System.out.println(called + " " + EXECUTED);
    }

    private static void fill() {
      for (int size = 1 << 16; size > 0; size /= 4) {
        try {
          while (true) {
            Object[] more = new Object[size];
            more[0] = ballast;
            ballast = more;
          }
        } catch (OutOfMemoryError full) {
          // On to smaller pieces.
        }
      }
    }
  }

  /** A class that fails to initialise is lost for good, so none may be left to the first wait. */
  static final class FirstWait {
    public static void main(String[] args) throws InterruptedException {
      CombiningLock lock = new CombiningLock();
      Runnable nothing = () -> {};
      Duration briefly = Duration.ofMillis(1);
      lock.tryRun(nothing, briefly);
      try (Stage stage = new Stage()) {
        stage.hold(lock);
        byte[][] crumbs = new byte[100][240];
        FullHeap.fill();
        // Memory returns a little at a time, so that each step of the wait is the one to lack it.
        for (int i = 0; i < crumbs.length; i++) {
          crumbs[i] = null;
          try {
            lock.tryRun(nothing, briefly);
            break;
          } catch (OutOfMemoryError allowed) {
            // Only this call may fail.
          }
        }
        FullHeap.ballast = null;
        System.out.println(lock.tryRun(nothing, briefly));
      }
    }
  }

  /** Uses the lock at each of the last depths of the stack, interpreted and then compiled. */
  static final class FullStack {
    private static final CombiningLock LOCK = new CombiningLock(null, 1_000, task -> {});
    private static final Runnable SECTION = () -> dig(3);
    private static final Supplier<Integer> SUPPLIER = () -> dig(3);
    private static int depthsLeft;

    public static void main(String[] args) {
      for (int round = 0; round < 40; round++) {
        depthsLeft = 200;
        descend(round % 3);
        if (LOCK.toString().contains("[Locked")) {
          throw new AssertionError("held by nobody in round " + round);
        }
        for (int i = 0; i < 1_000; i++) {
          LOCK.run(SECTION);
          LOCK.execute(SECTION);
        }
      }
      System.out.println(LOCK.call(() -> "free"));
    }

    private static void descend(int way) {
      try {
        descend(way);
      } catch (StackOverflowError bottom) {
        // The way back up starts here.
      }
      if (depthsLeft-- > 0) {
        switch (way) {
          case 0 -> LOCK.run(SECTION);
          case 1 -> LOCK.execute(SECTION);
          default -> LOCK.submit(SUPPLIER);
        }
      }
    }

    private static int dig(int depth) {
      return depth == 0 ? 0 : 1 + dig(depth - 1);
    }
  }
}
