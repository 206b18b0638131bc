package io.starvefree.agent.swap;

import io.starvefree.agent.bridge.Carrier;
import io.starvefree.agent.bridge.StandIn;
import io.starvefree.core.Fairness;
import io.starvefree.park.Overtakes;
import io.starvefree.park.StarveFreeSemaphore;
import java.util.Collection;
import java.util.concurrent.TimeUnit;

/** Stands in for a {@code Semaphore}. */
@SuppressWarnings("serial") // The JDK's form is stored in its place.
final class SwappedSemaphore extends StarveFreeSemaphore implements StandIn.Permits {
  private final Carrier carrier;

  SwappedSemaphore(int permits, Fairness policy, Carrier carrier) {
    super(permits, policy);
    this.carrier = carrier;
  }

  @Override
  public void acquire() throws InterruptedException {
    acquire(1);
  }

  @Override
  public void acquire(int permits) throws InterruptedException {
    if (!tryUnlessInterrupted(permits)) {
      Watcher.time(carrier, true, new Interruptibly(this, permits));
    }
  }

  @Override
  public void acquireUninterruptibly() {
    acquireUninterruptibly(1);
  }

  @Override
  public void acquireUninterruptibly(int permits) {
    if (!tryAcquire(permits)) {
      Watcher.time(carrier, true, new Uninterruptibly(this, permits));
    }
  }

  @Override
  public boolean tryAcquire(long timeout, TimeUnit unit) throws InterruptedException {
    return tryAcquire(1, timeout, unit);
  }

  @Override
  public boolean tryAcquire(int permits, long timeout, TimeUnit unit) throws InterruptedException {
    long nanos = permits < 0 ? 0 : unit.toNanos(timeout);
    return tryUnlessInterrupted(permits)
        || (nanos > 0 && Watcher.time(carrier, true, new Timed(this, permits, nanos)));
  }

  /** A negative request is refused first, and leaves an interrupt pending. */
  private boolean tryUnlessInterrupted(int permits) throws InterruptedException {
    if (permits >= 0) {
      Watcher.checkInterrupt();
    }
    return tryAcquire(permits);
  }

  @Override
  public void reducePermits(int reduction) {
    super.reducePermits(reduction);
  }

  @Override
  public int mostOvertakes() {
    return Overtakes.most(this);
  }

  @Override
  public Collection<Thread> getQueuedThreads() {
    return super.getQueuedThreads();
  }

  private void waitUninterruptibly(int permits) {
    super.acquireUninterruptibly(permits);
  }

  private void waitInterruptibly(int permits) throws InterruptedException {
    super.acquire(permits);
  }

  private boolean waitTimed(int permits, long nanos) throws InterruptedException {
    return super.tryAcquire(permits, nanos, TimeUnit.NANOSECONDS);
  }

  // These are no lambdas, which the first wait would have to link.

  private record Uninterruptibly(SwappedSemaphore semaphore, int permits)
      implements Watcher.Blocking<RuntimeException> {
    @Override
    public boolean call() {
      semaphore.waitUninterruptibly(permits);
      return true;
    }
  }

  private record Interruptibly(SwappedSemaphore semaphore, int permits)
      implements Watcher.Blocking<InterruptedException> {
    @Override
    public boolean call() throws InterruptedException {
      semaphore.waitInterruptibly(permits);
      return true;
    }
  }

  private record Timed(SwappedSemaphore semaphore, int permits, long nanos)
      implements Watcher.Blocking<InterruptedException> {
    @Override
    public boolean call() throws InterruptedException {
      return semaphore.waitTimed(permits, nanos);
    }
  }
}
