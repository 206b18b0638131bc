package io.starvefree.park;

import io.starvefree.core.Fairness;
import io.starvefree.park.internal.state.HoldKind;
import io.starvefree.park.internal.state.Queued;
import io.starvefree.park.internal.state.ReadSide;
import io.starvefree.park.internal.state.ReadWriteState;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.Serializable;
import java.util.Collection;
import java.util.Objects;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import org.jspecify.annotations.Nullable;

/**
 * A reentrant reader-writer lock with a bound on overtaking, and the methods of {@link
 * java.util.concurrent.locks.ReentrantReadWriteLock}.
 *
 * <p><b>Choose it</b> where no reader or writer may starve and the JDK's fair lock is too slow. It
 * adds an {@linkplain #upgradableReadLock upgradable read lock}, {@linkplain #tryOptimisticRead
 * optimistic reads}, guards and {@linkplain #snapshot snapshots}.
 *
 * <p><b>Order.</b> Waiters are served in arrival order, neighbouring readers together, and are
 * overtaken only as far as the {@link Fairness} policy allows. The untimed {@code tryLock()} obeys
 * the policy too. A holder that re-enters, upgrades or downgrades is exempt.
 *
 * <p><b>Waiting.</b> A waiter polls briefly and then parks. With processors to spare, it polls for
 * as long as its turn is near. At most 2,000,000 threads may wait. When reads dominate, readers
 * stop writing to any shared cache line until the next write.
 *
 * <p><b>Ownership.</b> Every hold is reentrant and is released by the thread that took it. The
 * writer may take the other two locks, and so downgrade. A thread that holds only the read lock is
 * refused the other two: {@code lock()} throws where the JDK's would deadlock. The limits are
 * 2,000,000 read holds in all and {@link Integer#MAX_VALUE} of each other kind; past them an {@link
 * Error} is thrown and nothing changes.
 *
 * <p><b>Memory effects.</b> Releasing the write lock happens-before every later acquisition, and
 * releasing any lock happens-before every later acquisition of the write lock.
 *
 * <p><b>Allocation.</b> A wait allocates. A thread that reads beside another makes one small record
 * for all locks, and again if a garbage collection has taken that while it held no read. The lock
 * is deserialised unlocked, with its policy and name.
 *
 * <pre>{@code
 * StarveFreeReadWriteLock lock = new StarveFreeReadWriteLock();
 * try (LockGuard held = lock.readLock().guard()) {
 *   // read
 * }
 * try (LockGuard held = lock.writeLock().guard()) {
 *   // write
 * }
 * }</pre>
 */
public class StarveFreeReadWriteLock implements ReadWriteLock, Serializable {
  // Also the version of the serial form, which is the three fields below.
  private static final long serialVersionUID = 1L;

  /** The shared view. */
  private final ReadLock readLock;

  /** The exclusive view. */
  private final WriteLock writeLock;

  /** The upgradable view. */
  private final UpgradableReadLock upgradableReadLock;

  /** Creates a lock with the default policy, {@link Fairness#standard}. */
  public StarveFreeReadWriteLock() {
    this(Fairness.standard());
  }

  /**
   * Creates a lock as the JDK's constructor does.
   *
   * @param fair true for {@link Fairness#fifo}, false for the default policy
   */
  public StarveFreeReadWriteLock(boolean fair) {
    this(fair ? Fairness.fifo() : Fairness.standard());
  }

  /**
   * Creates a lock with a policy. A bound above 65,535 overtakes is kept as 65,535.
   *
   * @param fairness how far a waiter may be overtaken
   */
  public StarveFreeReadWriteLock(Fairness fairness) {
    this(new Sync(fairness, null));
  }

  /**
   * Creates a lock with a policy, and a name for snapshots and flight recordings.
   *
   * @param fairness how far a waiter may be overtaken
   * @param name what to call this lock
   */
  public StarveFreeReadWriteLock(Fairness fairness, String name) {
    this(new Sync(fairness, Objects.requireNonNull(name, "name")));
  }

  private StarveFreeReadWriteLock(Sync sync) {
    sync.belongTo(this);
    readLock = new ReadLock(sync);
    writeLock = new WriteLock(sync);
    upgradableReadLock = new UpgradableReadLock(sync);
  }

  /** Reached through a view, since a fourth field would make every lock 8 bytes larger. */
  final Sync sync() {
    return (Sync) readLock.sync;
  }

  @Override
  public ReadLock readLock() {
    return readLock;
  }

  @Override
  public WriteLock writeLock() {
    return writeLock;
  }

  /** {@return the lock for a reader that may go on to write} */
  public UpgradableReadLock upgradableReadLock() {
    return upgradableReadLock;
  }

  /**
   * Begins a read that takes no lock and writes no shared memory. Copy the fields into locals, and
   * act on them only if {@link #validate} then returns true: until then they may be inconsistent.
   *
   * @return a stamp, or zero if the write lock is held, or granted to a thread that is waking
   */
  public long tryOptimisticRead() {
    return sync().tryOptimisticRead();
  }

  /**
   * Ends an optimistic read. If it succeeds, the last write happened-before that read. It is
   * ordered as a volatile read is: it fails if a thread took the write lock and then missed a
   * volatile write that the caller made before this call.
   *
   * @param stamp what {@link #tryOptimisticRead} returned
   * @return whether the write lock is free, and nobody has held it since the stamp was issued;
   *     false for zero
   */
  public boolean validate(long stamp) {
    return sync().validate(stamp);
  }

  /** {@return the plain read holds of all threads, for monitoring} */
  public int getReadLockCount() {
    return ReadSide.allReads(sync());
  }

  /** {@return the current thread's plain read holds} */
  public int getReadHoldCount() {
    return ReadSide.ownReads(sync());
  }

  /** {@return whether any thread holds the write lock, for monitoring} */
  public boolean isWriteLocked() {
    return sync().isWriteLocked();
  }

  /** {@return whether the current thread holds the write lock} */
  public boolean isWriteLockedByCurrentThread() {
    return sync().ownWrites() > 0;
  }

  /** {@return the current thread's write holds} */
  public int getWriteHoldCount() {
    return sync().ownWrites();
  }

  /** {@return this lock's policy} */
  public Fairness getFairness() {
    return sync().fairness();
  }

  /** {@return whether this lock allows no overtaking} */
  public final boolean isFair() {
    return sync().fairness().isFifo();
  }

  /** {@return who holds this lock, who waits and its totals, read without waiting for it} */
  public LockSnapshot snapshot() {
    return new LockSnapshot(sync());
  }

  /** {@return the thread that holds this lock exclusively, or null, for monitoring} */
  @SuppressWarnings("exports") // Users compile without JSpecify, so it is not transitive.
  protected @Nullable Thread getOwner() {
    return sync().writer();
  }

  /** {@return whether any thread is waiting, for monitoring} */
  public final boolean hasQueuedThreads() {
    return Queued.any(sync());
  }

  /**
   * {@return whether a thread is waiting, for monitoring} If so, it already has its place.
   *
   * @param thread the thread to look for
   */
  public final boolean hasQueuedThread(Thread thread) {
    return Queued.includes(sync(), thread);
  }

  /** {@return the number of waiting threads, for monitoring} */
  public final int getQueueLength() {
    return Queued.count(sync());
  }

  /** {@return the waiting threads in line order, for monitoring} */
  protected Collection<Thread> getQueuedThreads() {
    return Queued.threads(sync());
  }

  /**
   * {@return whether any thread is waiting on a condition}
   *
   * @param condition a condition of this lock
   * @throws IllegalMonitorStateException if the current thread does not hold the condition's lock
   * @throws IllegalArgumentException if the condition belongs to another lock
   */
  public boolean hasWaiters(Condition condition) {
    return LockCondition.of(sync(), condition).countWaiters(1, null) > 0;
  }

  /**
   * {@return the number of threads waiting on a condition}
   *
   * @param condition a condition of this lock
   * @throws IllegalMonitorStateException if the current thread does not hold the condition's lock
   * @throws IllegalArgumentException if the condition belongs to another lock
   */
  public int getWaitQueueLength(Condition condition) {
    return LockCondition.of(sync(), condition).countWaiters(Integer.MAX_VALUE, null);
  }

  /**
   * {@return the threads waiting on a condition, longest first}
   *
   * @param condition a condition of this lock
   * @throws IllegalMonitorStateException if the current thread does not hold the condition's lock
   * @throws IllegalArgumentException if the condition belongs to another lock
   */
  protected Collection<Thread> getWaitingThreads(Condition condition) {
    return LockCondition.of(sync(), condition).waitingThreads();
  }

  /** {@return the threads waiting for the write lock in line order, for monitoring} */
  protected Collection<Thread> getQueuedWriterThreads() {
    return Queued.threads(sync(), HoldKind.WRITE);
  }

  /** {@return the threads waiting for either read lock in line order, for monitoring} */
  protected Collection<Thread> getQueuedReaderThreads() {
    return Queued.threads(sync(), HoldKind.READ, HoldKind.UPGRADABLE_READ);
  }

  /**
   * {@return this lock's identity, then its holds as in {@code [Write locks = 0, Read locks = 2]}}
   */
  @Override
  public String toString() {
    return super.toString()
        + ("[Write locks = " + sync().allWrites())
        + (", Read locks = " + ReadSide.allReads(sync()) + "]");
  }

  /**
   * Ties the restored state to this lock.
   *
   * @param in the stream
   * @throws IOException if it cannot be read
   * @throws ClassNotFoundException if it names an unknown class
   */
  private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
    in.defaultReadObject();
    sync().belongTo(this);
  }

  /** The shared side of a {@link StarveFreeReadWriteLock}. */
  public static class ReadLock extends LockView implements Lock, Serializable {
    private static final long serialVersionUID = 1L;

    /**
     * Creates another view of a lock, for subclasses.
     *
     * @param lock the lock to view
     */
    protected ReadLock(StarveFreeReadWriteLock lock) {
      super(lock.sync());
    }

    private ReadLock(Sync sync) {
      super(sync);
    }

    @Override
    final HoldKind kind() {
      return HoldKind.READ;
    }

    @Override
    final boolean attemptQuickly() {
      return ReadSide.tryQuickly((Sync) sync);
    }

    /**
     * Releases one hold. Never waits and never allocates.
     *
     * @throws IllegalMonitorStateException if the current thread does not hold this lock
     */
    @Override
    public void unlock() {
      ReadSide.unlock((Sync) sync);
    }

    /**
     * Not supported: only the write lock has conditions.
     *
     * @throws UnsupportedOperationException always
     */
    @Override
    public Condition newCondition() {
      throw new UnsupportedOperationException("only the write lock has conditions");
    }

    /** {@return this lock's identity, then its holds as in {@code [Read locks = 2]}} */
    @Override
    public String toString() {
      return super.toString() + "[Read locks = " + ReadSide.allReads((Sync) sync) + "]";
    }
  }

  /** The exclusive side of a {@link StarveFreeReadWriteLock}. */
  public static class WriteLock extends LockView implements Lock, Serializable {
    private static final long serialVersionUID = 1L;

    /**
     * Creates another view of a lock, for subclasses.
     *
     * @param lock the lock to view
     */
    protected WriteLock(StarveFreeReadWriteLock lock) {
      super(lock.sync());
    }

    private WriteLock(Sync sync) {
      super(sync);
    }

    @Override
    final HoldKind kind() {
      return HoldKind.WRITE;
    }

    @Override
    final boolean attemptQuickly() {
      return ((Sync) sync).tryWriteQuickly();
    }

    /**
     * Releases one hold. Never waits and never allocates.
     *
     * @throws IllegalMonitorStateException if the current thread does not hold this lock
     */
    @Override
    public void unlock() {
      ((Sync) sync).unlockWrite();
    }

    /**
     * {@return a new condition of this lock} Awaiting it releases all of the caller's holds and
     * restores them on return. Signals go to the longest waiter, which arrives in the lock's line
     * at the signal. After a bounded number of awaits in one hold, or one that timed out, nobody
     * overtakes it there. It never wakes spuriously. A thread that awaits or signals it without
     * holding this lock gets an {@link IllegalMonitorStateException}, and nothing changes.
     */
    @Override
    public Condition newCondition() {
      return new LockCondition(sync);
    }

    /** {@return whether the current thread holds this lock} */
    public boolean isHeldByCurrentThread() {
      return ((Sync) sync).ownWrites() > 0;
    }

    /** {@return the current thread's holds on this lock} */
    public int getHoldCount() {
      return ((Sync) sync).ownWrites();
    }

    /** {@return this lock's identity, then {@code [Unlocked]} or the name of its holder} */
    @Override
    public String toString() {
      return super.toString() + describe(((Sync) sync).writer());
    }
  }

  /**
   * A read lock that one thread holds at a time, alongside plain readers, and whose holder may take
   * the write lock with no other writer in between.
   *
   * <p>The upgrade goes to the head of the line, stops new readers, and waits only for other
   * threads' reads. Releasing the write lock then leaves this one held. Its holder may not await a
   * condition.
   */
  public static final class UpgradableReadLock extends LockView implements Lock, Serializable {
    private static final long serialVersionUID = 1L;

    private UpgradableReadLock(Sync sync) {
      super(sync);
    }

    @Override
    HoldKind kind() {
      return HoldKind.UPGRADABLE_READ;
    }

    @Override
    boolean attemptQuickly() {
      return false;
    }

    /**
     * Releases one hold. Never waits and never allocates.
     *
     * @throws IllegalMonitorStateException if the current thread does not hold this lock
     */
    @Override
    public void unlock() {
      ((Sync) sync).unlockUpgradableRead();
    }

    /**
     * Not supported: only the write lock has conditions.
     *
     * @throws UnsupportedOperationException always
     */
    @Override
    public Condition newCondition() {
      throw new UnsupportedOperationException("only the write lock has conditions");
    }

    /** {@return whether the current thread holds this lock} */
    public boolean isHeldByCurrentThread() {
      return ((Sync) sync).ownUpgradableReads() > 0;
    }

    /** {@return the current thread's holds on this lock} */
    public int getHoldCount() {
      return ((Sync) sync).ownUpgradableReads();
    }

    /** {@return this lock's identity, then {@code [Unlocked]} or the name of its holder} */
    @Override
    public String toString() {
      return super.toString() + describe(((Sync) sync).upgradableReader());
    }
  }

  /** Nested, so that a thread dump names the public class that a thread is parked on. */
  @SuppressWarnings("serial") // Written as its serial form.
  static final class Sync extends ReadWriteState {
    Sync(Fairness fairness, @Nullable String name) {
      super(fairness, name);
    }

    private Object writeReplace() {
      return new SerialForms.ReadWriteLockV1(fairness(), name());
    }
  }
}
