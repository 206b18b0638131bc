package io.starvefree.agent.swap;

import io.starvefree.agent.bridge.Carrier;
import io.starvefree.agent.bridge.StandIn;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import java.util.function.IntSupplier;

/** Our mutex, or a view of our reader-writer lock, with its waits timed. */
final class SwappedSide implements StandIn.Side {
  private final Lock side;
  private final IntSupplier holds;
  private final Carrier carrier;
  private final boolean shared;

  SwappedSide(Lock side, IntSupplier holds, Carrier carrier, boolean shared) {
    this.side = side;
    this.holds = holds;
    this.carrier = carrier;
    this.shared = shared;
  }

  @Override
  public void lock() {
    if (!side.tryLock()) {
      Watcher.time(carrier, shared, new Uninterruptibly(side));
    }
  }

  @Override
  public void lockInterruptibly() throws InterruptedException {
    Watcher.checkInterrupt();
    if (!side.tryLock()) {
      Watcher.time(carrier, shared, new Interruptibly(side));
    }
  }

  @Override
  public boolean tryLock() {
    return side.tryLock();
  }

  @Override
  public boolean tryLock(long timeout, TimeUnit unit) throws InterruptedException {
    long nanos = unit.toNanos(timeout);
    Watcher.checkInterrupt();
    return side.tryLock() || (nanos > 0 && Watcher.time(carrier, shared, new Timed(side, nanos)));
  }

  @Override
  public void unlock() {
    side.unlock();
  }

  @Override
  public Condition newCondition() {
    return new SwappedCondition(side.newCondition(), carrier);
  }

  @Override
  public int getHoldCount() {
    return holds.getAsInt();
  }

  @Override
  public boolean isHeldByCurrentThread() {
    return getHoldCount() > 0;
  }

  @Override
  public String toString() {
    return side.toString();
  }

  // These are no lambdas, which the first wait would have to link.

  private record Uninterruptibly(Lock side) implements Watcher.Blocking<RuntimeException> {
    @Override
    @SuppressWarnings("LockNotBeforeTry") // The program releases it.
    public boolean call() {
      side.lock();
      return true;
    }
  }

  private record Interruptibly(Lock side) implements Watcher.Blocking<InterruptedException> {
    @Override
    public boolean call() throws InterruptedException {
      side.lockInterruptibly();
      return true;
    }
  }

  private record Timed(Lock side, long nanos) implements Watcher.Blocking<InterruptedException> {
    @Override
    public boolean call() throws InterruptedException {
      return side.tryLock(nanos, TimeUnit.NANOSECONDS);
    }
  }
}
