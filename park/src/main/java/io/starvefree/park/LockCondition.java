package io.starvefree.park;

import io.starvefree.park.internal.platform.Platform;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Date;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Condition;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A condition of a write lock or mutex.
 *
 * <p>A signal and a timeout or interrupt race on one CAS out of {@code ON_CONDITION}, and the
 * winner puts the waiter in the lock's line. So a signalled thread arrives at the signal, without
 * waking, and a signal that loses goes to the next waiter.
 */
final class LockCondition implements Condition, Serializable {
  // Also the version of the serial form, which is the lock alone.
  private static final long serialVersionUID = 1L;

  enum Ending {
    SIGNALLED,
    TIMED_OUT,
    INTERRUPTED
  }

  private final LockSync sync;

  /** In order of waiting. Guarded by the write lock. */
  private final transient Set<Waiter> waiters = new LinkedHashSet<>();

  LockCondition(LockSync sync) {
    this.sync = sync;
  }

  /** Checks that a condition belongs to the given lock, and that the caller holds that lock. */
  static LockCondition of(LockSync sync, Condition condition) {
    Objects.requireNonNull(condition, "condition");
    if (!(condition instanceof LockCondition own) || own.sync != sync) {
      throw new IllegalArgumentException("the condition does not belong to this lock");
    }
    own.requireHeld();
    return own;
  }

  boolean hasWaiters() {
    return waiting().findAny().isPresent();
  }

  List<Thread> waitingThreads() {
    return waiting().map(waiter -> waiter.thread).collect(Collectors.toCollection(ArrayList::new));
  }

  private Stream<Waiter> waiting() {
    return waiters.stream().filter(waiter -> waiter.status() == Waiter.ON_CONDITION);
  }

  @Override
  public void await() throws InterruptedException {
    suspendInterruptibly(Wait.FOREVER);
  }

  @Override
  public boolean await(long time, TimeUnit unit) throws InterruptedException {
    return suspendInterruptibly(Math.max(0, unit.toNanos(time)));
  }

  @Override
  public long awaitNanos(long nanos) throws InterruptedException {
    long start = Platform.nanoTime();
    suspendInterruptibly(Math.max(0, nanos));
    long left = nanos - (Platform.nanoTime() - start);
    return left <= nanos ? left : Long.MIN_VALUE;
  }

  @Override
  @SuppressWarnings("JavaUtilDate") // The interface's choice.
  public boolean awaitUntil(Date deadline) throws InterruptedException {
    long until = deadline.getTime();
    long now = System.currentTimeMillis();
    return suspendInterruptibly(TimeUnit.MILLISECONDS.toNanos(until > now ? until - now : 0));
  }

  @Override
  public void awaitUninterruptibly() {
    suspend(false, Wait.FOREVER);
  }

  private boolean suspendInterruptibly(long nanos) throws InterruptedException {
    Wait.throwIfInterrupted();
    Ending ending = suspend(true, nanos);
    if (ending == Ending.INTERRUPTED) {
      throw new InterruptedException();
    }
    return ending == Ending.SIGNALLED;
  }

  /** Waits, keeping the holds, and any interrupt that is not what ended the wait. */
  private Ending suspend(boolean interruptible, long nanos) {
    requireHeld();
    if (sync.ownUpgradableReads() > 0) {
      throw new IllegalMonitorStateException(
          "await would let another writer in while the current thread holds the upgradable read"
              + " lock; release that first");
    }
    int writes = sync.ownWrites();
    int reads = sync.gatherOwnReads();
    Waiter waiter = new Waiter(Request.WRITE, 0);
    waiter.move(Waiter.SPINNING, Waiter.ON_CONDITION);
    waiters.add(waiter);
    sync.releaseAll(reads);

    Ending ending = parkUntilSignalled(waiter, interruptible, nanos);
    sync.reacquireAll(waiter, ending == Ending.SIGNALLED, writes, reads);
    if (ending != Ending.SIGNALLED) {
      waiters.remove(waiter);
    }
    return ending;
  }

  private Ending parkUntilSignalled(Waiter waiter, boolean interruptible, long nanos) {
    long start = Platform.nanoTime();
    boolean interrupted = false;
    boolean gaveUp = false;
    while (waiter.status() == Waiter.ON_CONDITION) {
      interrupted |= Thread.interrupted();
      long left = nanos == Wait.FOREVER ? Long.MAX_VALUE : nanos - (Platform.nanoTime() - start);
      if (left <= 0 || (interrupted && interruptible)) {
        gaveUp = waiter.move(Waiter.ON_CONDITION, Waiter.SPINNING);
      } else {
        Wait.park(this, nanos == Wait.FOREVER ? Wait.FOREVER : left);
      }
    }
    if (gaveUp) {
      return interrupted ? Ending.INTERRUPTED : Ending.TIMED_OUT;
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
    return Ending.SIGNALLED;
  }

  @Override
  public void signal() {
    signal(1);
  }

  @Override
  public void signalAll() {
    signal(Integer.MAX_VALUE);
  }

  private void signal(int most) {
    requireHeld();
    if (waiters.isEmpty()) {
      return;
    }
    Iterator<Waiter> inOrder = waiters.iterator();
    int signalled = 0;
    while (signalled < most && inOrder.hasNext()) {
      Waiter waiter = inOrder.next();
      inOrder.remove();
      if (waiter.move(Waiter.ON_CONDITION, Waiter.PARKED)) {
        queueSignalled(waiter);
        signalled++;
      }
    }
  }

  private void queueSignalled(Waiter waiter) {
    try {
      sync.join(waiter);
    } catch (Throwable outOfMemory) {
      // It has no place, so it must wake and find one for itself.
      waiter.moveUnlessFinal(Waiter.CANCELLED);
      Platform.unpark(waiter.thread);
      throw outOfMemory;
    }
    sync.serveOnArrival();
  }

  private void requireHeld() {
    if (!sync.holdsWrite()) {
      throw new IllegalMonitorStateException(
          "the current thread does not hold the lock of this condition");
    }
  }

  private Object readResolve() {
    return new LockCondition(sync);
  }
}
