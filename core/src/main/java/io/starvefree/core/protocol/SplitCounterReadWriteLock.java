package io.starvefree.core.protocol;

import io.starvefree.core.CountingSemaphore;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntFunction;

/**
 * The protocol of Popov and Mazonka, <cite>Faster Fair Solution for the Reader-Writer
 * Problem</cite> (arXiv:1309.4507): readers are counted in and out under separate semaphores.
 * Choose it for arrival order with only one semaphore on a reader's way in.
 *
 * <p><b>Order,</b> given semaphores that serve in arrival order. Arrival order, and neighbouring
 * readers hold the lock together.
 *
 * <p><b>Waiting</b> is the semaphores' own. The lock is not reentrant and has no owner: a holder
 * that locks again can hang. The {@linkplain io.starvefree.core.protocol package} describes memory
 * effects and allocation.
 *
 * <pre>{@code
 * ReadWriteLock blocking = new SplitCounterReadWriteLock(FifoSemaphore::new);
 * ReadWriteLock spinning = new SplitCounterReadWriteLock(TicketSemaphore::new);
 * }</pre>
 */
public final class SplitCounterReadWriteLock extends Protocol {
  private final CountingSemaphore in;
  private final CountingSemaphore out;
  private final CountingSemaphore drained;
  private final Runnable stopWaiting = this::stopWaiting;

  /** Written under {@code in}, which orders it. Opaque, since leaving readers read it too. */
  private final AtomicLong started;

  /** Guarded by {@code out}. Only ever compared for equality, so both counts may wrap around. */
  private long completed;

  /** Guarded by {@code out} while any reader holds the lock, and otherwise by {@code in}. */
  private boolean writerWaits;

  /**
   * Creates an unlocked lock.
   *
   * @param semaphores makes a new semaphore with the given number of permits
   * @throws IllegalArgumentException if it repeats a semaphore or gives one the wrong permits
   */
  public SplitCounterReadWriteLock(IntFunction<? extends CountingSemaphore> semaphores) {
    this(semaphores, 0);
  }

  /** Starts the counts anywhere, such as just below wrap-around. */
  SplitCounterReadWriteLock(IntFunction<? extends CountingSemaphore> semaphores, long firstCount) {
    in = create(semaphores, 1);
    out = create(semaphores, 1);
    drained = create(semaphores, 0);
    started = new AtomicLong(firstCount);
    completed = firstCount;
  }

  @Override
  boolean enterRead(Attempt attempt) {
    if (!attempt.take(in)) {
      return false;
    }
    started.setOpaque(started.getPlain() + 1);
    in.release();
    return true;
  }

  @Override
  void leaveRead() {
    Attempt.takeToLeave(out);
    try {
      if (isDrained()) {
        throw notHeld("read");
      }
      completed++;
      if (writerWaits && isDrained()) {
        drained.release();
      }
    } finally {
      out.release();
    }
  }

  @Override
  boolean enterWrite(Attempt attempt) {
    if (!attempt.take(in)) {
      return false;
    }
    boolean entered = false;
    try {
      entered = awaitReaders(attempt);
      return entered;
    } finally {
      if (!entered) {
        in.release();
      }
    }
  }

  @Override
  void leaveWrite() {
    in.release();
  }

  private boolean awaitReaders(Attempt attempt) {
    if (!attempt.take(out)) {
      return false;
    }
    boolean mustWait = !isDrained();
    writerWaits = mustWait;
    out.release();
    if (mustWait && !attempt.takeOrUndo(drained, stopWaiting)) {
      return false;
    }
    writerWaits = false;
    return true;
  }

  private void stopWaiting() {
    Attempt.takeToLeave(out);
    writerWaits = false;
    if (isDrained()) {
      // The last reader signalled too late. Left over, its permit would admit the next writer
      // among readers.
      Attempt.takeToLeave(drained);
    }
    out.release();
  }

  private boolean isDrained() {
    return completed == started.getOpaque();
  }
}
