package io.starvefree.tests.soak;

import io.starvefree.lab.check.threads.Await;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.atomic.LongAdder;
import java.util.concurrent.locks.LockSupport;

/**
 * A short burst of threads on one workload.
 *
 * <p>Steady traffic hides a lost wake-up, because the next release repairs it. So rounds are short
 * and many, and each ends in silence, with no interrupts or stray unparks, until every thread has
 * finished. One that does not finish is a stall.
 */
final class Round {
  private static final int[] THREAD_COUNTS = {2, 2, 3, 3, 4, 6, 8, 24};
  private static final int LONGEST_MILLIS = 30;
  private static final ThreadFactory VIRTUAL = virtualThreadsIfAny();

  private final Workload workload;
  private final SplittableRandom random;
  private final List<Thread> threads = new ArrayList<>();
  private final LongAdder steps = new LongAdder();
  private final AtomicReference<Throwable> failure = new AtomicReference<>();
  private final AtomicInteger unansweredInterrupts = new AtomicInteger();
  private volatile boolean over;

  Round(Workload workload, SplittableRandom random) {
    this.workload = workload;
    this.random = random;
  }

  /** Plays the round, and returns how many operations it held. */
  long play() throws InterruptedException {
    int virtualPercent = 50 * random.nextInt(3);
    for (int i = THREAD_COUNTS[random.nextInt(THREAD_COUNTS.length)]; i > 0; i--) {
      SplittableRandom own = random.split();
      ThreadFactory factory = random.nextInt(100) < virtualPercent ? VIRTUAL : Thread::new;
      Thread thread = factory.newThread(() -> work(own));
      thread.setDaemon(true);
      threads.add(thread);
    }
    threads.forEach(Thread::start);
    heckleFor(Duration.ofMillis(random.nextInt(1, LONGEST_MILLIS)), random.nextBoolean());
    over = true;
    Await.until(
        "the threads to finish",
        () -> failure.get() != null || threads.stream().noneMatch(Thread::isAlive));
    if (failure.get() != null) {
      throw new AssertionError(failure.get());
    }
    workload.checkIdle();
    return steps.sum();
  }

  private void work(SplittableRandom own) {
    do {
      try {
        workload.step(own);
      } catch (InterruptedException expected) {
        // The operation failed cleanly, which checkIdle confirms.
        if (unansweredInterrupts.decrementAndGet() < 0) {
          failure.compareAndSet(null, new AssertionError("nobody sent this interrupt", expected));
          return;
        }
      } catch (Throwable e) {
        failure.compareAndSet(null, e);
        return;
      }
      steps.increment();
    } while (!over);
  }

  private void heckleFor(Duration time, boolean disturb) {
    long start = System.nanoTime();
    while (System.nanoTime() - start < time.toNanos()) {
      LockSupport.parkNanos(100_000);
      Thread victim = threads.get(random.nextInt(threads.size()));
      if (disturb && random.nextBoolean()) {
        unansweredInterrupts.incrementAndGet();
        victim.interrupt();
      } else if (disturb) {
        LockSupport.unpark(victim);
      }
    }
  }

  private static ThreadFactory virtualThreadsIfAny() {
    if (Runtime.version().feature() < 21) {
      return Thread::new;
    }
    try {
      Object builder = Thread.class.getMethod("ofVirtual").invoke(null);
      return (ThreadFactory)
          Class.forName("java.lang.Thread$Builder").getMethod("factory").invoke(builder);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("JDK 21 and later have virtual threads", e);
    }
  }
}
