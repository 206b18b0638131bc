package io.starvefree.tests.protocol;

import io.starvefree.core.CountingSemaphore;
import io.starvefree.spin.TicketSemaphore;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.IntFunction;

/** Makes ticket semaphores that let a test step in between two steps of a protocol. */
final class WatchedSemaphores implements IntFunction<CountingSemaphore> {
  /** Runs before each acquisition that may wait, and may throw in its place. */
  volatile Runnable beforeWait = () -> {};

  /** Runs before each untimed try, and may throw in its place. */
  volatile Runnable beforeTry = () -> {};

  volatile Runnable afterTimeout = () -> {};
  volatile Runnable afterRelease = () -> {};

  private final List<CountingSemaphore> made = new ArrayList<>();

  @Override
  public CountingSemaphore apply(int permits) {
    CountingSemaphore semaphore = new Watched(new TicketSemaphore(permits));
    made.add(semaphore);
    return semaphore;
  }

  List<Integer> permits() {
    return made.stream().map(CountingSemaphore::availablePermits).toList();
  }

  int waiters() {
    return made.stream().mapToInt(CountingSemaphore::getQueueLength).sum();
  }

  private final class Watched implements CountingSemaphore {
    private final CountingSemaphore real;

    Watched(CountingSemaphore real) {
      this.real = real;
    }

    @Override
    public void acquire() throws InterruptedException {
      beforeWait.run();
      real.acquire();
    }

    @Override
    public void acquireUninterruptibly() {
      beforeWait.run();
      real.acquireUninterruptibly();
    }

    @Override
    public boolean tryAcquire() {
      beforeTry.run();
      return real.tryAcquire();
    }

    @Override
    public boolean tryAcquire(long timeout, TimeUnit unit) throws InterruptedException {
      beforeWait.run();
      boolean taken = real.tryAcquire(timeout, unit);
      if (!taken) {
        afterTimeout.run();
      }
      return taken;
    }

    @Override
    public void release() {
      real.release();
      afterRelease.run();
    }

    @Override
    public int availablePermits() {
      return real.availablePermits();
    }

    @Override
    public int getQueueLength() {
      return real.getQueueLength();
    }
  }
}
