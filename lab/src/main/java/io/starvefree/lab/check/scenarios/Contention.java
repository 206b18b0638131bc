package io.starvefree.lab.check.scenarios;

import io.starvefree.lab.check.threads.Await;
import io.starvefree.lab.check.threads.Pending;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.LockSupport;

/** Several threads that read and write at random. Outside the lock they share no memory. */
final class Contention {
  private static final int THREADS = 4;
  private static final int LEAST_TURNS = 100;
  private static final long LEAST_NANOS = 100_000_000;
  private static final int TURNS_PER_NAP = 64;

  private Contention() {}

  /** A critical section. */
  @FunctionalInterface
  interface Section {
    /** Runs it, calling {@code dawdle} at the point where another thread would do most harm. */
    void run(Runnable dawdle);
  }

  /** Runs the threads to their end, and gives the number of writes. */
  static long run(Stage stage, Section reading, Section writing) {
    AtomicInteger ready = new AtomicInteger();
    AtomicLong writes = new AtomicLong();
    List<Pending<Boolean>> threads =
        stage
            .cast()
            .crowd(
                "contender",
                THREADS,
                () -> {
                  ready.incrementAndGet();
                  Await.until("the other contenders", () -> ready.get() == THREADS);
                  writes.addAndGet(contend(stage.subject(), reading, writing));
                });
    threads.forEach(Pending::get);
    stage.expectFree();
    return writes.get();
  }

  private static long contend(Subject subject, Section reading, Section writing) {
    long writes = 0;
    long start = System.nanoTime();
    for (long turn = 0; turn < LEAST_TURNS || System.nanoTime() - start < LEAST_NANOS; turn++) {
      boolean write = ThreadLocalRandom.current().nextInt(3) == 0;
      Lock side = write ? subject.write() : subject.read();
      side.lock();
      try {
        (write ? writing : reading).run(Contention::dawdle);
      } finally {
        side.unlock();
      }
      writes += write ? 1 : 0;
    }
    return writes;
  }

  /** Now and then lets others run, so that sections overlap even on one processor. */
  private static void dawdle() {
    if (ThreadLocalRandom.current().nextInt(TURNS_PER_NAP) == 0) {
      LockSupport.parkNanos(1_000);
    }
  }
}
