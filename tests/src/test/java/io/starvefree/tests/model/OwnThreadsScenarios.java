package io.starvefree.tests.model;

import static io.starvefree.simulator.internal.inside.Stage.check;
import static io.starvefree.simulator.internal.inside.Stage.spawn;

import io.starvefree.park.internal.threads.OwnThreads;
import io.starvefree.simulator.internal.inside.Stage;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;

/** The library's own executor, with one busy thread as enough. Every thread must end by itself. */
final class OwnThreadsScenarios {
  /** As long as an idle thread waits, so that the caller comes back while it is ending. */
  private static final long IDLE_NANOS = 150_000_000;

  private final AtomicInteger ran = new AtomicInteger();
  private final AtomicInteger alive = new AtomicInteger();
  private final AtomicInteger failingStarts = new AtomicInteger();
  private final OwnThreads threads = new OwnThreads(this::start, 1);

  static Stream<Check> checks() {
    return Stream.of(
        new Check("OwnThreads/task-against-end", 1, () -> new OwnThreadsScenarios().againstEnd()),
        new Check("OwnThreads/pledge-against-end", 1, () -> new OwnThreadsScenarios().pledge()),
        new Check("OwnThreads/blocked-task", 1, () -> new OwnThreadsScenarios().blockedTask()),
        new Check("OwnThreads/failed-start", 1, () -> new OwnThreadsScenarios().failedStart()));
  }

  private void start(Runnable worker) {
    if (failingStarts.getAndSet(0) > 0) {
      throw new RejectedExecutionException();
    }
    alive.incrementAndGet();
    spawn(
        () -> {
          worker.run();
          alive.decrementAndGet();
        });
  }

  private void againstEnd() {
    threads.execute(ran::incrementAndGet);
    LockSupport.parkNanos(IDLE_NANOS);
    threads.execute(ran::incrementAndGet);
    finishWith(2);
  }

  private void pledge() {
    threads.execute(ran::incrementAndGet);
    LockSupport.parkNanos(IDLE_NANOS);
    threads.pledge(0, 1);
    threads.keepAlive();
    LockSupport.parkNanos(2 * IDLE_NANOS);
    check(alive.get() > 0, "no thread stayed for a pledge");
    threads.pledge(0, -1);
    finishWith(1);
  }

  /** The first task ends only once the second has run. */
  private void blockedTask() {
    CountDownLatch second = new CountDownLatch(1);
    threads.execute(
        () -> {
          try {
            second.await();
            ran.incrementAndGet();
          } catch (InterruptedException e) {
            throw new AssertionError(e);
          }
        });
    threads.execute(second::countDown);
    finishWith(1);
  }

  /** Each task runs if its own call returned, and not otherwise. */
  private void failedStart() {
    AtomicInteger accepted = new AtomicInteger();
    failingStarts.set(1);
    spawn(() -> offer(1, accepted));
    offer(2, accepted);
    Stage.joinAll();
    finishWith(accepted.get());
  }

  private void offer(int mark, AtomicInteger accepted) {
    try {
      threads.execute(() -> ran.addAndGet(mark));
      accepted.addAndGet(mark);
    } catch (RejectedExecutionException noThread) {
      // The sum at the end tells whether it ran all the same.
    }
  }

  private void finishWith(int sum) {
    Stage.joinAll();
    check(ran.get() == sum, "a task was stranded, ran twice, or ran though it was refused");
  }
}
