package io.starvefree.agent.swap;

import io.starvefree.agent.bridge.Carrier;
import io.starvefree.agent.bridge.StandIn;
import io.starvefree.core.Fairness;
import io.starvefree.park.Overtakes;
import io.starvefree.park.StarveFreeReadWriteLock;
import java.util.Collection;
import java.util.concurrent.locks.Condition;
import org.jspecify.annotations.Nullable;

/** Stands in for a {@code ReentrantReadWriteLock}. */
@SuppressWarnings("serial") // The JDK's form is stored in its place.
final class SwappedReadWriteLock extends StarveFreeReadWriteLock implements StandIn.ReadWrite {
  private final Side reads;
  private final Side writes;

  SwappedReadWriteLock(Fairness policy, Carrier carrier) {
    super(policy);
    reads = new SwappedSide(readLock(), this::getReadHoldCount, carrier, true);
    writes = new SwappedSide(writeLock(), this::getWriteHoldCount, carrier, false);
  }

  @Override
  public Side side(boolean shared) {
    return shared ? reads : writes;
  }

  @Override
  public Collection<Thread> getQueuedReaderThreads() {
    return super.getQueuedReaderThreads();
  }

  @Override
  public Collection<Thread> getQueuedWriterThreads() {
    return super.getQueuedWriterThreads();
  }

  @Override
  public @Nullable Thread getOwner() {
    return super.getOwner();
  }

  @Override
  public int mostOvertakes() {
    return Overtakes.most(writeLock());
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
