package io.starvefree.tests.combining;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.starvefree.lab.check.threads.Await;
import io.starvefree.park.CombiningLock;
import io.starvefree.tests.exhaustion.Descent;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

/**
 * The stack runs out in the lock's own steps, at each of its last depths, while somebody waits. The
 * child JVM only interprets, so that each depth has the same room in every run.
 */
class DeepStackTest {
  @Test
  void aWaiterIsStrandedNoMoreOftenThanOnTheJdksLock() throws Exception {
    assertEquals(
        "done", HardshipTest.inNewJvm(Dive.class, "-Xint", "-XX:MaxJavaStackTraceDepth=8"));
  }

  static final class Dive {
    private static final int DEPTHS = 200;

    /** If the JDK's waiters need longer than this to wake, the test is only more lenient. */
    private static final Duration SETTLING = Duration.ofMillis(200);

    public static void main(String[] args) throws InterruptedException {
      int jdk = strandedByTheJdk();
      leaving(jdk, lock -> lock.run(() -> {}));
      leaving(jdk, Dive::tryLong);
      joining(lock -> lock.run(() -> {}));
      joining(lock -> lock.execute(() -> {}));
      System.out.println("done");
    }

    private static int strandedByTheJdk() throws InterruptedException {
      AtomicInteger stranded = new AtomicInteger();
      for (int height = 0; height < 30; height++) {
        ReentrantLock lock = new ReentrantLock(true);
        Descent dive = new Descent(height, lock::unlock);
        daemon(
                () -> {
                  lock.lock();
                  startWaiter(lock::lock, stranded);
                  dive.run();
                  if (lock.isHeldByCurrentThread()) {
                    lock.unlock();
                  }
                })
            .join();
      }
      Await.within(SETTLING, () -> stranded.get() == 0);
      return stranded.get();
    }

    /** The diver finds the lock free, and a waiter has come by the time that it leaves. */
    private static void leaving(int allowed, Consumer<CombiningLock> wait)
        throws InterruptedException {
      AtomicInteger stranded = new AtomicInteger();
      int entered = 0;
      for (int height = 0; height < DEPTHS; height++) {
        CombiningLock lock = new CombiningLock();
        Gate gate = new Gate();
        Thread diver = daemon(new Descent(height, () -> lock.run(gate)));
        Await.until("the diver to enter", () -> gate.entered || !diver.isAlive());
        entered += gate.entered ? 1 : 0;
        startWaiter(() -> wait.accept(lock), stranded);
        gate.open = true;
        diver.join();
      }
      assertTrue(entered > 0 && entered < DEPTHS, entered + " entered");
      assertTrue(
          Await.within(Await.LIMIT, () -> stranded.get() <= allowed),
          "stranded at " + stranded + " depths, and the JDK's at " + allowed);
    }

    /** The diver joins the line, with a waiter behind it. If its call throws, it has no place. */
    private static void joining(Consumer<CombiningLock> join) throws InterruptedException {
      AtomicInteger stranded = new AtomicInteger();
      List<Integer> ghosts = new ArrayList<>();
      for (int height = 0; height < DEPTHS; height += height < 40 ? 1 : 3) {
        CombiningLock lock = new CombiningLock();
        Descent dive = new Descent(height, () -> join.accept(lock));
        int at = height;
        lock.run(
            () -> {
              Thread diver = daemon(dive);
              Await.until("it to park", () -> isParkedOrEnded(diver));
              if (dive.overflowed() && lock.getQueueLength() > 0) {
                ghosts.add(at);
              }
              startWaiter(() -> lock.run(() -> {}), stranded);
            });
      }
      assertEquals(List.of(), ghosts, "heights at which a call threw and kept its place");
      Await.until("every waiter to be served", () -> stranded.get() == 0);
    }

    private static void tryLong(CombiningLock lock) {
      try {
        lock.tryRun(() -> {}, Duration.ofDays(1));
      } catch (InterruptedException e) {
        throw new AssertionError(e);
      }
    }

    private static void startWaiter(Runnable wait, AtomicInteger stranded) {
      stranded.incrementAndGet();
      Thread waiter =
          daemon(
              () -> {
                wait.run();
                stranded.decrementAndGet();
              });
      Await.until("it to park", () -> isParkedOrEnded(waiter));
    }

    private static boolean isParkedOrEnded(Thread thread) {
      Thread.State state = thread.getState();
      return state != Thread.State.RUNNABLE && state != Thread.State.BLOCKED;
    }

    private static Thread daemon(Runnable task) {
      Thread thread = new Thread(null, task, "daemon", 256 << 10);
      thread.setDaemon(true);
      thread.start();
      return thread;
    }
  }

  /** A section that waits without a call, and so needs no stack. */
  private static final class Gate implements Runnable {
    volatile boolean entered;
    volatile boolean open;

    @Override
    public void run() {
      do {
        entered = true;
      } while (!open);
    }
  }
}
