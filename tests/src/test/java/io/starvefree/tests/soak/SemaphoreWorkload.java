package io.starvefree.tests.soak;

import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.starvefree.core.CountingSemaphore;
import io.starvefree.park.FifoSemaphore;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;

/** Permits taken in every way and given back, with never more out than there are. */
final class SemaphoreWorkload implements Workload {
  private final int permits;
  private final CountingSemaphore semaphore;
  private final AtomicInteger out = new AtomicInteger();

  SemaphoreWorkload(IntFunction<CountingSemaphore> factory, SplittableRandom random) {
    permits = random.nextInt(1, 5);
    semaphore = factory.apply(permits);
  }

  @Override
  public void step(SplittableRandom random) throws InterruptedException {
    if (semaphore instanceof FifoSemaphore fifo && random.nextBoolean()) {
      int taken = takeSeveral(fifo, random);
      use(taken, random);
      fifo.release(taken);
    } else if (takeOne(random)) {
      use(1, random);
      semaphore.release();
    }
  }

  private boolean takeOne(SplittableRandom random) throws InterruptedException {
    switch (random.nextInt(4)) {
      case 0 -> {
        return semaphore.tryAcquire();
      }
      case 1 -> {
        return semaphore.tryAcquire(Workload.timeoutNanos(random), NANOSECONDS);
      }
      case 2 -> semaphore.acquire();
      default -> semaphore.acquireUninterruptibly();
    }
    return true;
  }

  private int takeSeveral(FifoSemaphore fifo, SplittableRandom random) throws InterruptedException {
    int wanted = random.nextInt(permits + 1);
    switch (random.nextInt(5)) {
      case 0 -> {
        return fifo.tryAcquire(wanted, Workload.timeoutNanos(random), NANOSECONDS) ? wanted : 0;
      }
      case 1 -> {
        return fifo.drainPermits();
      }
      case 2 -> {
        return fifo.tryAcquire(wanted) ? wanted : 0;
      }
      default -> fifo.acquire(wanted);
    }
    return wanted;
  }

  private void use(int taken, SplittableRandom random) {
    assertTrue(out.addAndGet(taken) <= permits, "more permits are out than there are");
    SharedData.linger(random);
    out.addAndGet(-taken);
  }

  @Override
  public void checkIdle() throws InterruptedException {
    assertEquals(permits, semaphore.availablePermits(), "permits");
    assertEquals(0, semaphore.getQueueLength(), "waiters");
    assertTrue(semaphore.tryAcquire(), "the idle semaphore refuses a permit");
    semaphore.release();
    assertTrue(semaphore.tryAcquire(1, NANOSECONDS), "the idle semaphore refuses a timed wait");
    semaphore.release();
  }
}
