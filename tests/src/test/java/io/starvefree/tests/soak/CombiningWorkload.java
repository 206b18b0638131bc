package io.starvefree.tests.soak;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.starvefree.lab.check.threads.Await;
import io.starvefree.park.CombiningLock;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.Executor;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;

/** Sections handed over in every way: each runs once, alone and in its thread's order. */
@SuppressWarnings("FutureReturnValueIgnored") // The sections and continuations are counted.
final class CombiningWorkload implements Workload {
  private static final List<Executor> EXECUTORS =
      List.of(
          ForkJoinPool.commonPool(),
          Runnable::run,
          task -> {
            throw new RejectedExecutionException();
          });

  private final CombiningLock lock;
  private final SharedData data = new SharedData();
  private final AtomicLong tickets = new AtomicLong();
  private final AtomicReference<Throwable> failure = new AtomicReference<>();

  /** The sections and continuations that were accepted, less those that have run. */
  private final AtomicLong owed = new AtomicLong();

  // Under the lock.
  private final SplittableRandom inside;
  private final Map<Thread, Long> lastTickets = new HashMap<>();

  CombiningWorkload(SplittableRandom random) {
    inside = random.split();
    Executor executor = EXECUTORS.get(random.nextInt(EXECUTORS.size()));
    lock = new CombiningLock("soak", 1 << random.nextInt(13), executor);
  }

  @Override
  public void step(SplittableRandom random) throws InterruptedException {
    try {
      switch (random.nextInt(8)) {
        case 0 -> submit();
        case 4 -> submitAndCancel();
        case 1 -> {
          // Now and then, enough to pass the limits on helping.
          for (int i = random.nextInt(64) == 0 ? 1_500 : 1; i > 0; i--) {
            lock.execute(section());
            owed.incrementAndGet();
          }
        }
        case 2, 3 -> {
          if (lock.tryRun(section(), Duration.ofNanos(Workload.timeoutNanos(random)))) {
            owed.incrementAndGet();
          }
        }
        default -> {
          lock.run(section());
          owed.incrementAndGet();
        }
      }
    } catch (RejectedExecutionException full) {
      // The section must then never run, which checkIdle confirms.
    }
  }

  private void submit() {
    Runnable section = section();
    lock.submit(
            () -> {
              section.run();
              return null;
            })
        .thenRun(
            () -> {
              record(() -> assertFalse(lock.isHeldByCurrentThread(), "completed under the lock"));
              lock.run(section());
            });
    owed.addAndGet(2);
  }

  /** A section that has begun still runs, so these only check that they are alone. */
  private void submitAndCancel() {
    lock.submit(
            () -> {
              record(() -> data.write(inside));
              return null;
            })
        .cancel(false);
  }

  private Runnable section() {
    Thread caller = Thread.currentThread();
    long ticket = tickets.incrementAndGet();
    return () -> {
      record(
          () -> {
            data.write(inside);
            Long last = lastTickets.put(caller, ticket);
            assertTrue(last == null || last < ticket, "a thread overtook itself");
          });
      owed.decrementAndGet();
    };
  }

  private void record(Runnable check) {
    try {
      check.run();
    } catch (AssertionError e) {
      failure.compareAndSet(null, e);
    }
  }

  @Override
  public void checkIdle() {
    Await.until("every accepted section to run", () -> owed.get() <= 0);
    lock.run(data::checkNoWriteWasLost);
    assertNull(failure.get());
    assertEquals(0, owed.get(), "sections owed");
    assertEquals(0, lock.getQueueLength(), "sections in line");
  }
}
