package io.starvefree.agent.swap;

import io.starvefree.agent.bridge.Carrier;
import java.io.Serializable;
import java.util.Date;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.AbstractQueuedLongSynchronizer;
import java.util.concurrent.locks.AbstractQueuedSynchronizer;
import java.util.concurrent.locks.Condition;

/** A stand-in's condition, which is stored as the JDK's. */
@SuppressWarnings({"serial", "WaitNotInLoop"}) // The loop is the program's.
final class SwappedCondition implements Condition, Serializable {
  private final Condition condition;
  private final Carrier carrier;

  SwappedCondition(Condition condition, Carrier carrier) {
    this.condition = condition;
    this.carrier = carrier;
  }

  /** Passes anything else through, for the lock to refuse. */
  static Condition unwrap(Condition condition) {
    return condition instanceof SwappedCondition swapped ? swapped.condition : condition;
  }

  private Condition forWaiting() {
    carrier.tag().probe().awaits(carrier);
    return condition;
  }

  @Override
  public void await() throws InterruptedException {
    forWaiting().await();
  }

  @Override
  public boolean await(long time, TimeUnit unit) throws InterruptedException {
    return forWaiting().await(time, unit);
  }

  @Override
  public void awaitUninterruptibly() {
    forWaiting().awaitUninterruptibly();
  }

  @Override
  public long awaitNanos(long nanos) throws InterruptedException {
    return forWaiting().awaitNanos(nanos);
  }

  @Override
  public boolean awaitUntil(Date deadline) throws InterruptedException {
    return forWaiting().awaitUntil(deadline);
  }

  @Override
  public void signal() {
    condition.signal();
  }

  @Override
  public void signalAll() {
    condition.signalAll();
  }

  /** The stream then replaces the carrier too, by the same object as it does for the lock. */
  private Object writeReplace() {
    return carrier instanceof AbstractQueuedSynchronizer sync
        ? sync.new ConditionObject()
        : ((AbstractQueuedLongSynchronizer) carrier).new ConditionObject();
  }
}
