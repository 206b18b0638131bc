package io.starvefree.agent.bridge;

import java.util.Collection;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import org.jspecify.annotations.Nullable;

/**
 * One of our locks, inside one of the JDK's. Each method of the JDK's class passes its call to the
 * method here that has its name, and has the same contract.
 */
public interface StandIn {
  /** Gives the lock's own record, in constant time. */
  int mostOvertakes();

  boolean hasQueuedThreads();

  int getQueueLength();

  Collection<Thread> getQueuedThreads();

  /** A mutex, or one view of a reader-writer lock. */
  interface Side extends Lock {
    int getHoldCount();

    boolean isHeldByCurrentThread();
  }

  /** What the two locks have in common. */
  interface Owned extends StandIn {
    /** Gives the read view, or else the side that has an owner. */
    Side side(boolean shared);

    @Nullable Thread getOwner();

    boolean hasQueuedThread(Thread thread);

    boolean hasWaiters(Condition condition);

    int getWaitQueueLength(Condition condition);

    Collection<Thread> getWaitingThreads(Condition condition);
  }

  /** For {@code ReentrantLock}. */
  interface Mutex extends Owned {
    boolean isLocked();
  }

  /** For {@code ReentrantReadWriteLock}. */
  interface ReadWrite extends Owned {
    int getReadLockCount();

    int getReadHoldCount();

    int getWriteHoldCount();

    boolean isWriteLocked();

    boolean isWriteLockedByCurrentThread();

    Collection<Thread> getQueuedReaderThreads();

    Collection<Thread> getQueuedWriterThreads();
  }

  /** For {@code Semaphore}. */
  interface Permits extends StandIn {
    void acquire() throws InterruptedException;

    void acquire(int permits) throws InterruptedException;

    void acquireUninterruptibly();

    void acquireUninterruptibly(int permits);

    boolean tryAcquire();

    boolean tryAcquire(int permits);

    boolean tryAcquire(long timeout, TimeUnit unit) throws InterruptedException;

    boolean tryAcquire(int permits, long timeout, TimeUnit unit) throws InterruptedException;

    void release();

    void release(int permits);

    int availablePermits();

    int drainPermits();

    void reducePermits(int reduction);
  }
}
