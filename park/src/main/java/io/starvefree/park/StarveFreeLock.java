package io.starvefree.park;

import io.starvefree.core.Fairness;
import java.io.Serializable;
import java.util.Collection;
import java.util.Objects;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import org.jspecify.annotations.Nullable;

/**
 * A reentrant mutex with a bound on overtaking, and the methods of {@link
 * java.util.concurrent.locks.ReentrantLock}.
 *
 * <p><b>Choose it</b> where you would take the JDK's fair lock for its promise, or its unfair lock
 * for its speed.
 *
 * <p><b>Order.</b> Waiters are served in arrival order, and overtaken only as far as the {@link
 * Fairness} policy allows. The untimed {@code tryLock()} obeys the policy too.
 *
 * <p><b>Waiting.</b> A waiter polls briefly and then parks. At most 2,000,000 threads may wait.
 *
 * <p><b>Ownership.</b> Reentrant up to {@link Integer#MAX_VALUE} holds, and released only by its
 * holder, whom thread dumps and deadlock detection can see.
 *
 * <p><b>Memory effects.</b> An unlock happens-before every later successful lock.
 *
 * <p><b>Allocation.</b> Only a wait allocates. It is deserialised unlocked, with its policy and
 * name.
 *
 * <pre>{@code
 * StarveFreeLock lock = new StarveFreeLock();
 * try (LockGuard held = lock.guard()) {
 *   // exclusive
 * }
 * }</pre>
 */
public class StarveFreeLock extends LockView implements Lock, Serializable {
  private static final long serialVersionUID = 1L;

  static {
    Rehearsal.ensureDone();
  }

  /** Creates a lock with the default policy, {@link Fairness#standard}. */
  public StarveFreeLock() {
    this(Fairness.standard());
  }

  /**
   * Creates a lock as the JDK's constructor does.
   *
   * @param fair true for {@link Fairness#fifo}, false for the default policy
   */
  public StarveFreeLock(boolean fair) {
    this(fair ? Fairness.fifo() : Fairness.standard());
  }

  /**
   * Creates a lock with a policy. A bound above 65,535 overtakes is kept as 65,535.
   *
   * @param fairness how far a waiter may be overtaken
   */
  public StarveFreeLock(Fairness fairness) {
    this(new Sync(fairness, null, 0));
  }

  /**
   * Creates a lock with a policy, and a name for snapshots and flight recordings.
   *
   * @param fairness how far a waiter may be overtaken
   * @param name what to call this lock
   */
  public StarveFreeLock(Fairness fairness, String name) {
    this(new Sync(fairness, Objects.requireNonNull(name, "name"), 0));
  }

  StarveFreeLock(Sync sync) {
    super(sync);
  }

  @Override
  final Request request() {
    return Request.WRITE;
  }

  @Override
  final boolean attemptQuickly() {
    return sync.tryWriteQuickly();
  }

  @Override
  final boolean attempt(int attempts) {
    return sync.tryWrite(attempts);
  }

  /**
   * Releases one hold. Never waits and never allocates.
   *
   * @throws IllegalMonitorStateException if the current thread does not hold this lock
   */
  @Override
  public void unlock() {
    sync.unlockWrite();
  }

  /**
   * {@return a new condition of this lock} Awaiting it releases all of the caller's holds and
   * restores them on return. Signals go to the longest waiter, which arrives in the lock's line at
   * the signal. It never wakes spuriously.
   */
  @Override
  public Condition newCondition() {
    return new LockCondition(sync);
  }

  /** {@return whether the current thread holds this lock} */
  public boolean isHeldByCurrentThread() {
    return sync.ownWrites() > 0;
  }

  /** {@return the current thread's holds on this lock} */
  public int getHoldCount() {
    return sync.ownWrites();
  }

  /** {@return whether any thread holds this lock, for monitoring} */
  public boolean isLocked() {
    return sync.isWriteLocked();
  }

  /** {@return this lock's policy} */
  public final Fairness getFairness() {
    return sync.fairness();
  }

  /** {@return whether this lock allows no overtaking} */
  public final boolean isFair() {
    return getFairness().isFifo();
  }

  /** {@return who holds this lock, who waits and its totals, read without waiting for it} */
  public LockSnapshot snapshot() {
    return new LockSnapshot(sync);
  }

  /** {@return the thread that holds this lock exclusively, or null, for monitoring} */
  @SuppressWarnings("exports") // Users compile without JSpecify, so it is not transitive.
  protected @Nullable Thread getOwner() {
    return sync.holderOf(LockWord.WRITER);
  }

  /** {@return whether any thread is waiting, for monitoring} */
  public final boolean hasQueuedThreads() {
    return sync.hasQueuedThreads();
  }

  /**
   * {@return whether a thread is waiting, for monitoring} If so, it already has its place.
   *
   * @param thread the thread to look for
   */
  public final boolean hasQueuedThread(Thread thread) {
    return sync.isQueued(thread);
  }

  /** {@return the number of waiting threads, for monitoring} */
  public final int getQueueLength() {
    return sync.queueLength();
  }

  /** {@return the waiting threads in line order, for monitoring} */
  protected Collection<Thread> getQueuedThreads() {
    return sync.queuedThreads(request -> true);
  }

  /**
   * {@return whether any thread is waiting on a condition}
   *
   * @param condition a condition of this lock
   * @throws IllegalMonitorStateException if the current thread does not hold the condition's lock
   * @throws IllegalArgumentException if the condition belongs to another lock
   */
  public boolean hasWaiters(Condition condition) {
    return LockCondition.of(sync, condition).hasWaiters();
  }

  /**
   * {@return the number of threads waiting on a condition}
   *
   * @param condition a condition of this lock
   * @throws IllegalMonitorStateException if the current thread does not hold the condition's lock
   * @throws IllegalArgumentException if the condition belongs to another lock
   */
  public int getWaitQueueLength(Condition condition) {
    return LockCondition.of(sync, condition).waitingThreads().size();
  }

  /**
   * {@return the threads waiting on a condition, longest first}
   *
   * @param condition a condition of this lock
   * @throws IllegalMonitorStateException if the current thread does not hold the condition's lock
   * @throws IllegalArgumentException if the condition belongs to another lock
   */
  protected Collection<Thread> getWaitingThreads(Condition condition) {
    return LockCondition.of(sync, condition).waitingThreads();
  }

  /** {@return this lock's identity, then {@code [Unlocked]} or the name of its holder} */
  @Override
  public String toString() {
    return super.toString() + sync.describeHolder(LockWord.WRITER);
  }

  /** Nested, so that a thread dump names the public class that a thread is parked on. */
  @SuppressWarnings("serial") // Written as its serial form.
  static final class Sync extends LockSync {
    Sync(Fairness fairness, @Nullable String name, long counterStart) {
      super(fairness, name, counterStart);
    }

    private Object writeReplace() {
      return new SerialForms.LockV1(fairness(), name());
    }
  }
}
