package io.starvefree.spin;

import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.function.Supplier;
import org.agrona.concurrent.IdleStrategy;

/**
 * A reader-writer lock in which reader and writer phases alternate: the ticket form from
 * Brandenburg and Anderson, <cite>Spin-Based Reader-Writer Synchronization for Multiprocessor
 * Real-Time Systems</cite> (2010). Choose it for short holds when a reader must never wait behind a
 * whole line of writers.
 *
 * <p><b>Order.</b> Phase-fair. Writers are served in arrival order. All waiting readers enter
 * together after each writer, so a reader waits for at most one reader phase and one writer, and a
 * writer for one reader phase for each writer up to itself. While a writer waits, a reader's {@code
 * tryLock()} fails, and no new reader joins the phase. (In the few steps between a writer's joining
 * the line and its closing the phase, each thread can add one read.) A timed wait holds a place in
 * line. A reader's try and a writer's try that meet can both fail.
 *
 * <p><b>Waiting.</b> Waiters poll shared counters, with the {@linkplain io.starvefree.spin default
 * wait} or the given strategy.
 *
 * <p><b>Ownership.</b> Not reentrant: a reader that reads again hangs if a writer has arrived in
 * between, and any holder that takes the write lock hangs. There is no owner, so any thread may
 * unlock it. Past 2<sup>30</sup> read holds, locking throws an {@link Error}.
 *
 * <p><b>Memory.</b> A write unlock happens-before every later successful lock, and a read unlock
 * happens-before every later successful write lock.
 *
 * <p><b>Allocation.</b> None with the default wait, except that a writer giving up may copy a
 * record whose size is at most proportional to the number of waiters.
 *
 * <pre>{@code
 * ReadWriteLock lock = new PhaseFairReadWriteLock();
 * lock.readLock().lock();
 * try {
 *   return prices.get(symbol);
 * } finally {
 *   lock.readLock().unlock();
 * }
 * }</pre>
 */
public final class PhaseFairReadWriteLock implements ReadWriteLock {
  private final Phases phases;
  private final Waiting readers;
  private final Waiting writers;
  private final Lock readLock = new ReadLock();
  private final Lock writeLock = new WriteLock();

  static {
    PhaseFairReadWriteLock spare = new PhaseFairReadWriteLock();
    SpinLock.rehearse(spare.readLock());
    SpinLock.rehearse(spare.writeLock());
    spare.getQueueLength();
  }

  /** Creates an unlocked lock with the default wait. */
  public PhaseFairReadWriteLock() {
    this(new Phases(0, 0));
  }

  /**
   * Creates an unlocked lock whose waiters idle as the caller chooses.
   *
   * @param idleStrategies called by the waiting thread, once for each contended wait
   */
  public PhaseFairReadWriteLock(Supplier<IdleStrategy> idleStrategies) {
    phases = new Phases(0, 0);
    readers = Waiting.custom(this, idleStrategies);
    writers = readers;
  }

  /** Takes counters that may start anywhere, such as just below wrap-around. */
  PhaseFairReadWriteLock(Phases phases) {
    this.phases = phases;
    readers = Waiting.inOrder(this);
    writers = Waiting.inOrder(this);
  }

  @Override
  public Lock readLock() {
    return readLock;
  }

  @Override
  public Lock writeLock() {
    return writeLock;
  }

  /**
   * Counts the waiting threads, for monitoring: the answer can be stale at once. A thread that is
   * counted already holds its place in line.
   *
   * @return the number of threads waiting for the lock
   */
  public int getQueueLength() {
    return phases.queueLength();
  }

  private final class ReadLock extends SpinLock implements Turn {
    @Override
    boolean acquireNow() {
      if (phases.isClaimed()) {
        return false;
      }
      long arrival = phases.readerArrives();
      if (!phases.meetsNoWriter(arrival)) {
        phases.readerGivesUp(arrival);
        return false;
      }
      return true;
    }

    @Override
    boolean acquireWithin(long limit) {
      long arrival = phases.readerArrives();
      return phases.meetsNoWriter(arrival) || readers.await(this, arrival, limit);
    }

    @Override
    public boolean tryEnter(long arrival) {
      return phases.readerMayEnter(arrival);
    }

    @Override
    public void giveUp(long arrival) {
      phases.readerGivesUp(arrival);
    }

    @Override
    public void unlock() {
      if (!phases.isReadLocked()) {
        throw notHeld("read lock");
      }
      phases.readerLeaves();
      writers.wake(false);
    }
  }

  private final class WriteLock extends SpinLock implements Turn {
    @Override
    boolean acquireNow() {
      return phases.writerEntersNow();
    }

    @Override
    boolean acquireWithin(long limit) {
      long ticket = phases.writerArrives();
      return tryEnter(ticket) || writers.await(this, ticket, limit);
    }

    @Override
    public boolean tryEnter(long ticket) {
      return phases.writerMayEnter(ticket);
    }

    @Override
    public long distance(long ticket) {
      return phases.writerDistance(ticket);
    }

    @Override
    public void giveUp(long ticket) {
      phases.writerGivesUp(ticket);
      readers.wake(true);
      writers.wake(false);
    }

    @Override
    public void unlock() {
      if (!phases.isWriteLocked()) {
        throw notHeld("write lock");
      }
      phases.endTurn();
      readers.wake(true);
      writers.wake(false);
    }
  }
}
