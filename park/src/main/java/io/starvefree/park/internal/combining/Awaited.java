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

  private final Thread thread = Thread.currentThread();
  final boolean timed;
  private final long deadline;

  private volatile int status;

  /** Only its own thread touches this and the next three. */
  boolean withdrawn;

  /** What a call inside the wait threw. The thread then leaves as it does after a timeout. */
  private @Nullable Throwable mishap;

  private @Nullable Object event;
  private @Nullable String holder;

  Awaited(Object code, boolean supplies, long nanos) {
    super(code, supplies);
    timed = nanos != FOREVER;
    deadline = timed ? Platform.nanoTime() + nanos : 0;
  }

  int status() {
    return status;
  }

  @Override
  boolean takesRoom() {
    return timed;
  }

  @Override
  int deadWeight() {
    return 2;
  }

  @Override
  boolean run() {
    if (thread == Thread.currentThread()) {
      runHere();
    } else {
      asCaller();
    }
    return finish() == ASLEEP;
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
          wake();
        }
        return;
      }
    }
  }

  /**
   * Unparks the waiters of a list, oldest first. Returns the rest of it, newest first as it was.
   */
  static @Nullable Section wakeAll(@Nullable Section newest) {
    Section rest = null;
    Section section = oldestFirst(newest);
    while (section != null) {
      Section next = section.next;
      if (section instanceof Awaited sleeper) {
        sleeper.next = null;
        sleeper.wake();
      } else {
        section.next = rest;
        rest = section;
      }
      section = next;
    }
    return rest;
  }

  /** To unpark a virtual thread can throw, and that must not cost the others their wake-ups. */
  private void wake() {
    for (int attempt = 0; attempt < 2; attempt++) {
      try {
        Platform.unpark(thread);
        return;
      } catch (Throwable notWoken) {
        // There is no other way to wake it.
      }
    }
  }

  /** Takes a call, if there is one. The thread must then try for the lock. */
  boolean answer() {
    return status == CALLED && STATUS.compareAndSet(this, CALLED, AWAKE);
  }

  /** Whether its time is up, it is interrupted, or its wait has thrown. Only for its own thread. */
  boolean mustLeave() {
    try {
      return mishap != null
          || (timed && (thread.isInterrupted() || deadline - Platform.nanoTime() <= 0));
    } catch (Throwable thrown) {
      mishap = thrown;
      return true;
    }
  }

  /**
   * Waits to be CALLED or DONE, for the lock to be orphaned or, if it may leave, until it must. It
   * keeps the interrupt flag, and returns in place of throwing.
   */
  void await(Combiner lock, int spins, boolean mayLeave) {
    try {
      for (int left = spins; left > 0 && status == AWAKE; left--) {
        if (mayLeave && mustLeave()) {
          return;
        }
        Platform.onSpinWait();
      }
      if (status == AWAKE) {
        beginEvent(lock);
        STATUS.compareAndSet(this, AWAKE, ASLEEP);
      }
      sleep(lock, mayLeave);
    } catch (Throwable thrown) {
      mishap = thrown;
    }
  }

  private void sleep(LockWord lock, boolean mayLeave) {
    boolean interrupted = false;
    try {
      // Foreign code can use up a permit, so none runs between the look at the status and the park.
      while (!(mayLeave && mustLeave()) && status == ASLEEP) {
        lock.postSentry(thread, timed);
        if (lock.orphaned != 0) {
          return;
        }
        if (mayLeave && timed) {
          Platform.parkNanos(lock, deadline - Platform.nanoTime());
        } else {
          // Clearing the flag is what lets an uninterruptible wait park.
          interrupted |= Thread.interrupted();
          Platform.park(lock);
        }
      }
    } finally {
      if (interrupted) {
        thread.interrupt();
      }
    }
  }

  private void beginEvent(Combiner lock) {
    try {
      if (event == null) {
        event = WaitEvents.begin();
        holder = event == null ? null : Platform.nameOf(lock.holder());
      }
    } catch (Throwable ignored) {
      // A thread in line has duties, and no failure of diagnostics may take it from them.
    }
  }

  void endEvent(@Nullable String lockName) {
    try {
      if (event != null) {
        WaitEvents.end(event, lockName, "WRITE", holder, !withdrawn);
      }
    } catch (Throwable ignored) {
      // The caller must learn whether its section ran, whatever became of the record.
    }
  }

  /** Returns what the section returned, or throws what it or its wait threw, checked or not. */
  @SuppressWarnings("unchecked") // Erased, which is the point.
  <X extends Throwable> @Nullable Object outcome() throws X {
    Throwable thrown = withdrawn ? mishap : failure;
    if (thrown != null) {
      throw (X) thrown;
    }
    return withdrawn ? Combiner.WITHDRAWN : value;
  }
}
