package io.starvefree.tests.park.differential;

import java.util.Collection;
import java.util.concurrent.Semaphore;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;

/** The JDK's fair classes, with their protected methods within reach. */
@SuppressWarnings("serial")
final class Jdk {
  private Jdk() {}

  interface Fair {
    Collection<Thread> getQueuedThreads();
  }

  static final class FairReadWriteLock extends ReentrantReadWriteLock implements Fair {
    FairReadWriteLock() {
      super(true);
    }

    @Override
    public Collection<Thread> getQueuedThreads() {
      return super.getQueuedThreads();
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
    public Collection<Thread> getWaitingThreads(Condition condition) {
      return super.getWaitingThreads(condition);
    }

    @Override
    public Thread getOwner() {
      return super.getOwner();
    }
  }

  static final class FairLock extends ReentrantLock implements Fair {
    FairLock() {
      super(true);
    }

    @Override
    public Collection<Thread> getQueuedThreads() {
      return super.getQueuedThreads();
    }

    @Override
    public Collection<Thread> getWaitingThreads(Condition condition) {
      return super.getWaitingThreads(condition);
    }

    @Override
    public Thread getOwner() {
      return super.getOwner();
    }
  }

  static final class FairSemaphore extends Semaphore implements Fair {
    FairSemaphore(int permits) {
      super(permits, true);
    }

    @Override
    public Collection<Thread> getQueuedThreads() {
      return super.getQueuedThreads();
    }

    @Override
    public void reducePermits(int reduction) {
      super.reducePermits(reduction);
    }
  }
}
