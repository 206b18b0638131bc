package io.starvefree.park;

import io.starvefree.core.Fairness;
import io.starvefree.park.internal.state.HoldKind;
import io.starvefree.park.internal.state.MutexState;
import io.starvefree.park.internal.state.Queued;
import java.io.IOException;
import java.io.ObjectInputStream;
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
 * <p><b>Waiting.</b> A waiter polls briefly and then parks. With processors to spare, it polls for
 * as long as its turn is near. At most 2,000,000 threads may wait.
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
    this(new Sync(fairness, null));
  }

  /**
   * Creates a lock with a policy, and a name for snapshots and flight recordings.
   *
   * @param fairness how far a waiter may be overtaken
   * @param name what to call this lock
   */
  public StarveFreeLock(Fairness fairness, String name) {
    this(new Sync(fairness, Objects.requireNonNull(name, "name")));
  }

  private StarveFreeLock(Sync sync) {
    super(sync);
    sync.belongTo(this);
  }

  private Sync state() {
    return (Sync) sync;
  }

  @Override
  final HoldKind kind() {
    return HoldKind.WRITE;
  }

  @Override
  final boolean attemptQuickly() {
    return state().tryQuickly();
  }

  /**
   * Releases one hold. Never waits and never allocates.
   *
   * @throws IllegalMonitorStateException if the current thread does not hold this lock
   */
  @Override
  public void unlock() {
    state().unlock();
  }

  /**
   * {@return a new condition of this lock} Awaiting it releases all of the caller's holds and
   * restores them on return. Signals go to the longest waiter, which arrives in the lock's line at
   * the signal. After a bounded number of awaits in one hold, or one that timed out, nobody
   * overtakes it there. It never wakes spuriously. A thread that awaits or signals it without
   * holding this lock gets an {@link IllegalMonitorStateException}, and nothing changes.
   */
  @Override
  public Condition newCondition() {
    return new LockCondition(sync);
  }

  /** {@return whether the current thread holds this lock} */
  public boolean isHeldByCurrentThread() {
    return state().ownWrites() > 0;
  }

  /** {@return the current thread's holds on this lock} */
  public int getHoldCount() {
    return state().ownWrites();
  }

  /** {@return whether any thread holds this lock, for monitoring} */
  public boolean isLocked() {
    return state().isLocked();
  }

  /** {@return this lock's policy} */
  public Fairness getFairness() {
    return sync.fairness();
  }

  /** {@return whether this lock allows no overtaking} */
  public final boolean isFair() {
    return sync.fairness().isFifo();
  }

  /** {@return who holds this lock, who waits and its totals, read without waiting for it} */
  public LockSnapshot snapshot() {
    return new LockSnapshot(sync);
  }

  /** {@return the thread that holds this lock exclusively, or null, for monitoring} */
  @SuppressWarnings("exports") // Users compile without JSpecify, so it is not transitive.
  protected @Nullable Thread getOwner() {
    return state().writer();
  }

  /** {@return whether any thread is waiting, for monitoring} */
  public final boolean hasQueuedThreads() {
    return Queued.any(sync);
  }

  /**
   * {@return whether a thread is waiting, for monitoring} If so, it already has its place.
   *
   * @param thread the thread to look for
   */
  public final boolean hasQueuedThread(Thread thread) {
    return Queued.includes(sync, thread);
  }

  /** {@return the number of waiting threads, for monitoring} */
  public final int getQueueLength() {
    return Queued.count(sync);
  }

  /** {@return the waiting threads in line order, for monitoring} */
  protected Collection<Thread> getQueuedThreads() {
    return Queued.threads(sync);
  }

  /**
   * {@return whether any thread is waiting on a condition}
   *
   * @param condition a condition of this lock
   * @throws IllegalMonitorStateException if the current thread does not hold the condition's lock
   * @throws IllegalArgumentException if the condition belongs to another lock
   */
  public boolean hasWaiters(Condition condition) {
    return LockCondition.of(sync, condition).countWaiters(1, null) > 0;
  }

  /**
   * {@return the number of threads waiting on a condition}
   *
   * @param condition a condition of this lock
   * @throws IllegalMonitorStateException if the current thread does not hold the condition's lock
   * @throws IllegalArgumentException if the condition belongs to another lock
   */
  public int getWaitQueueLength(Condition condition) {
    return LockCondition.of(sync, condition).countWaiters(Integer.MAX_VALUE, null);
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
    return super.toString() + describe(state().writer());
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
    state().belongTo(this);
  }

  /** Nested, so that a thread dump names the public class that a thread is parked on. */
  @SuppressWarnings("serial") // Written as its serial form.
  static final class Sync extends MutexState {
    Sync(Fairness fairness, @Nullable String name) {
      super(fairness, name);
    }

    private Object writeReplace() {
      return new SerialForms.LockV1(fairness(), name());
    }
  }
}
