package io.starvefree.agent.swap;

import io.starvefree.agent.bridge.Carrier;
import io.starvefree.agent.bridge.StandIn;
import io.starvefree.core.Fairness;
import io.starvefree.park.Overtakes;
import io.starvefree.park.StarveFreeLock;
import java.util.Collection;
import java.util.concurrent.locks.Condition;
import org.jspecify.annotations.Nullable;

/** Stands in for a {@code ReentrantLock}. */
@SuppressWarnings("serial") // The JDK's form is stored in its place.
final class SwappedLock extends StarveFreeLock implements StandIn.Mutex {
  private final Side side;

  SwappedLock(Fairness policy, Carrier carrier) {
    super(policy);
    side = new SwappedSide(this, this::getHoldCount, carrier, false);
  }

  @Override
  public Side side(boolean shared) {
    return side;
  }

  @Override
  public @Nullable Thread getOwner() {
    return super.getOwner();
  }

  @Override
  public int mostOvertakes() {
    return Overtakes.most(this);
  }

  @Override
  public Collection<Thread> getQueuedThreads() {
    return super.getQueuedThreads();
  }

  @Override
  public boolean hasWaiters(Condition condition) {
    return super.hasWaiters(SwappedCondition.unwrap(condition));
  }

  @Override
  public int getWaitQueueLength(Condition condition) {
    return super.getWaitQueueLength(SwappedCondition.unwrap(condition));
  }

  @Override
  public Collection<Thread> getWaitingThreads(Condition condition) {
    return super.getWaitingThreads(SwappedCondition.unwrap(condition));
  }
}
