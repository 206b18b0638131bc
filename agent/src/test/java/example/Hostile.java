package example;

import java.lang.management.ClassLoadingMXBean;
import java.lang.management.ManagementFactory;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;

/** Programs that are hard on an agent. */
public final class Hostile {
  private static final Semaphore PERMITS = new Semaphore(Integer.MAX_VALUE);
  private static int taken;

  private Hostile() {}

  public static void main(String[] args) throws Exception {
    switch (args[0]) {
      case "churn" -> churn();
      case "overflow" -> overflow();
      case "repeat" -> repeat();
      case "guarded" -> guarded();
      default -> throw new IllegalArgumentException(args[0]);
    }
  }

  @SuppressWarnings("removal")
  private static void guarded() throws Exception {
    System.setSecurityManager(new SecurityManager());
    useLocks();
  }

  /** More locks, waits and threads than a small heap could keep a record of. */
  private static void churn() throws Exception {
    for (int thread = 0; thread < 200; thread++) {
      byte[] ballast = new byte[200_000];
      Thread worker =
          new Thread(Threads.unchecked(Hostile::useLocks)) {
            @Override
            public String toString() {
              return "beside " + ballast.length;
            }
          };
      worker.start();
      worker.join();
    }
  }

  @SuppressWarnings("serial")
  private static void useLocks() throws Exception {
    for (int lock = 0; lock < 100; lock++) {
      byte[] ballast = new byte[2_000];
      Semaphore empty =
          new Semaphore(1) {
            @Override
            public String toString() {
              return "beside " + ballast.length;
            }
          };
      empty.acquire();
      empty.tryAcquire(1, TimeUnit.NANOSECONDS);
    }
    Likeness.holding(new ReentrantLock(), () -> {});
  }

  /** Prints how many classes were loaded by calls, any of which could have met a full stack. */
  private static void repeat() {
    ClassLoadingMXBean classes = ManagementFactory.getClassLoadingMXBean();
    long before = classes.getTotalLoadedClassCount();
    for (int call = 0; call < 1_000; call++) {
      if (PERMITS.tryAcquire()) {
        PERMITS.release();
      }
    }
    System.out.println(classes.getTotalLoadedClassCount() - before);
  }

  /** A call that throws at the end of the stack must not have taken a permit. */
  private static void overflow() {
    descend();
    System.out.println(Integer.MAX_VALUE - PERMITS.availablePermits() - taken);
  }

  @SuppressWarnings("InfiniteRecursion")
  private static void descend() {
    try {
      descend();
    } catch (StackOverflowError expected) {
      // Each frame on the way back tries with a little more room.
    }
    if (PERMITS.tryAcquire()) {
      taken++;
    }
  }
}
