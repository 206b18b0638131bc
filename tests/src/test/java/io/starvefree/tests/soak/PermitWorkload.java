package io.starvefree.tests.soak;

import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.starvefree.core.Fairness;
import io.starvefree.park.LockGuard;
import io.starvefree.park.StarveFreeSemaphore;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executor;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicInteger;

/** Threads and asynchronous requests of every size, in one line of the bounded semaphore. */
final class PermitWorkload implements Workload {
  private static final Executor REJECTING =
      task -> {
        throw new RejectedExecutionException();
      };

  private final int permits;
  private final StarveFreeSemaphore semaphore;
  private final AtomicInteger out = new AtomicInteger();

  PermitWorkload(Fairness policy, SplittableRandom random) {
    permits = random.nextInt(1, 5);
    semaphore = new StarveFreeSemaphore(permits, policy);
  }

  @Override
  public void step(SplittableRandom random) throws InterruptedException {
    int wanted = random.nextInt(permits + 1);
    switch (random.nextInt(8)) {
      case 0 -> ask(wanted, Runnable::run, random);
      case 1 -> ask(wanted, ForkJoinPool.commonPool(), random);
      case 2 -> ask(wanted, REJECTING, random);
      default -> {
        int taken = take(wanted, random);
        use(taken, random);
        semaphore.release(taken);
      }
    }
  }

  private int take(int wanted, SplittableRandom random) throws InterruptedException {
    return switch (random.nextInt(4)) {
      case 0 -> semaphore.drainPermits();
      case 1 -> semaphore.tryAcquire(wanted) ? wanted : 0;
      case 2 ->
          semaphore.tryAcquire(wanted, Workload.timeoutNanos(random), NANOSECONDS) ? wanted : 0;
      default -> {
        semaphore.acquire(wanted);
        yield wanted;
      }
    };
  }

  private void ask(int wanted, Executor executor, SplittableRandom random) {
    CompletableFuture<LockGuard> request = semaphore.acquireAsync(wanted, executor);
    SharedData.linger(random);
    // A pool's task that loses to a cancel may return its permits after the round has ended.
    if (!(executor instanceof ForkJoinPool) && random.nextBoolean() && request.cancel(false)) {
      return;
    }
    try {
      LockGuard guard = request.join();
      use(wanted, random);
      guard.close();
    } catch (CompletionException failure) {
      assertSame(REJECTING, executor, failure::toString);
      assertInstanceOf(RejectedExecutionException.class, failure.getCause());
    }
  }

  private void use(int taken, SplittableRandom random) {
    int inUse = out.addAndGet(taken);
    SharedData.linger(random);
    out.addAndGet(-taken);
    assertTrue(inUse <= permits, inUse + " permits are out, of " + permits);
  }

  @Override
  public void checkIdle() {
    assertEquals(0, semaphore.getQueueLength(), "waiters");
    int overtakes = semaphore.snapshot().mostOvertakes();
    assertTrue(overtakes <= semaphore.getFairness().maxOvertakes(), overtakes + " overtakes");
    semaphore.acquireAsync(permits, REJECTING).getNow(null).close();
    assertTrue(semaphore.tryAcquire(permits), "the idle semaphore refuses its permits");
    assertEquals(0, semaphore.availablePermits(), "permits too many");
  }
}
