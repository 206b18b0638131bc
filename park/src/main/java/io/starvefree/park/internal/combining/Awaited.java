package io.starvefree.park.internal.combining;

import io.starvefree.park.internal.events.WaitEvents;
import io.starvefree.park.internal.platform.Platform;
import java.util.concurrent.atomic.AtomicIntegerFieldUpdater;
import org.jspecify.annotations.Nullable;

/**
 * A section whose thread waits for it.
 *
 * <pre>
 * status  meaning                           set by
 * AWAKE   spinning or combining             its thread: at first, and in answer to CALLED
 * ASLEEP  parked, or about to be            its thread, from AWAKE
 * CALLED  must try to take the lock         a combiner that has given it up, from AWAKE or ASLEEP
 * DONE    has run or is withdrawn, for good the combiner that ran it, or its thread
 * </pre>
 *
 * Another thread that replaces ASLEEP owes the unpark. The swap to DONE publishes the outcome.
 */
final class Awaited extends Section {
  /** The time limit of a wait that has none, and that no interrupt ends. */
  static final long FOREVER = -1;

  static final int AWAKE = 0;
  static final int ASLEEP = 1;
  static final int CALLED = 2;
  static final int DONE = 3;

  private static final AtomicIntegerFieldUpdater<Awaited> STATUS =
      AtomicIntegerFieldUpdater.newUpdater(Awaited.class, "status");
  private static final AtomicIntegerFieldUpdater<Awaited> CLAIMED =
      AtomicIntegerFieldUpdater.newUpdater(Awaited.class, "claimed");

  private final Thread thread = Thread.currentThread();
  final boolean timed;
  private final long deadline;

  private volatile int status;

  /** Decides between running and withdrawing. An untimed waiter never withdraws, and skips it. */
  @SuppressWarnings("UnusedVariable") // Read through its updater.
  private volatile int claimed;

  /** Only its own thread touches this and the next. */
  boolean withdrawn;

  private @Nullable Object event;

  Awaited(Object code, boolean supplies, long nanos) {
    super(code, supplies);
    timed = nanos != FOREVER;
    deadline = timed ? Platform.nanoTime() + nanos : 0;
  }

  int status() {
    return status;
  }

  /** Wins the sole right to run the section or to withdraw it. */
  boolean claim() {
    return !timed || CLAIMED.compareAndSet(this, 0, 1);
  }

  /** Returns the status that DONE replaced. */
  int finish() {
    return STATUS.getAndSet(this, DONE);
  }

  /** Makes the thread try for the lock, unless its section has since been run or withdrawn. */
  void call() {
    for (int seen = status; seen != DONE; seen = status) {
      if (STATUS.compareAndSet(this, seen, CALLED)) {
        if (seen == ASLEEP) {
          Platform.unpark(thread);
        }
        return;
      }
    }
  }

  /** Unparks the threads of a list that was built newest first, and unlinks it. */
  static void wakeAll(@Nullable Section newest) {
    Section sleeper = oldestFirst(newest);
    while (sleeper != null) {
      Section next = sleeper.next;
      sleeper.next = null;
      Platform.unpark(((Awaited) sleeper).thread);
      sleeper = next;
    }
  }

  /** Takes a call, if there is one. The thread must then try for the lock. */
  boolean answer() {
    return status == CALLED && STATUS.compareAndSet(this, CALLED, AWAKE);
  }

  /** Whether the time is up or an interrupt has come. Only for its own thread. */
  boolean isOverdue() {
    return timed && (thread.isInterrupted() || deadline - Platform.nanoTime() <= 0);
  }

  /** Waits to be CALLED or DONE or, if it may give up, overdue. Keeps the interrupt flag. */
  void await(Object blocker, int spins, boolean mayGiveUp) {
    for (int left = spins; left > 0 && status == AWAKE; left--) {
      if (mayGiveUp && isOverdue()) {
        return;
      }
      Platform.onSpinWait();
    }
    if (status == AWAKE) {
      beginEvent();
      STATUS.compareAndSet(this, AWAKE, ASLEEP);
    }
    boolean interrupted = false;
    while (status == ASLEEP && !(mayGiveUp && isOverdue())) {
      if (mayGiveUp) {
        Platform.parkNanos(blocker, deadline - Platform.nanoTime());
      } else {
        // Clearing the flag is what lets an uninterruptible wait park.
        interrupted |= Thread.interrupted();
        Platform.park(blocker);
      }
    }
    if (interrupted) {
      thread.interrupt();
    }
  }

  private void beginEvent() {
    try {
      if (event == null) {
        event = WaitEvents.begin();
      }
    } catch (Throwable ignored) {
      // A thread in line has duties, and no failure of diagnostics may take it from them.
    }
  }

  void endEvent(@Nullable String lockName) {
    try {
      if (event != null) {
        WaitEvents.end(event, lockName, "WRITE", !withdrawn);
      }
    } catch (Throwable ignored) {
      // The caller must learn whether its section ran, whatever became of the record.
    }
  }

  /** Returns what the section returned, or throws what it threw, checked or not. */
  @SuppressWarnings("unchecked") // Erased, which is the point.
  <X extends Throwable> @Nullable Object outcome() throws X {
    if (failure != null) {
      throw (X) failure;
    }
    return value;
  }
}
