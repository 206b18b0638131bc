package io.starvefree.park.internal.condition;

import io.starvefree.park.internal.line.Waiter;
import io.starvefree.park.internal.platform.Platform;
import io.starvefree.park.internal.state.HoldKind;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinWorkerThread;
import org.jspecify.annotations.Nullable;

/** A thread that awaits a signal, which then puts this same waiter in the lock's line. */
final class ConditionWaiter extends Waiter implements ForkJoinPool.ManagedBlocker {
  private final Object condition;

  /** Its neighbours on the condition. Guarded by the lock. */
  @Nullable ConditionWaiter earlier;

  @Nullable ConditionWaiter later;

  /** How many of its thread's waits before it were in vain. Guarded by the lock. */
  byte vain;

  /** Whether it stopped waiting before any signal, and whether an interrupt is why. Its own. */
  boolean gaveUp;

  boolean interrupted;

  ConditionWaiter(Object condition) {
    super(HoldKind.WRITE, 0);
    this.condition = condition;
    move(SPINNING, OUTSIDE);
  }

  /**
   * Parks with no time limit. A fork-join pool gets to add a worker, which may be the signaller.
   */
  void park() {
    if (thread instanceof ForkJoinWorkerThread) {
      try {
        ForkJoinPool.managedBlock(this);
        return;
      } catch (InterruptedException | RuntimeException | OutOfMemoryError noSpareWorker) {
        // The pool is stopping or cannot grow, and the wait goes on without its help.
      }
    }
    block();
  }

  @Override
  public boolean isSignalled() {
    return true;
  }

  @Override
  public boolean isReleasable() {
    return thread.isInterrupted() || status() != OUTSIDE;
  }

  /** Looks again, since a pool's thread factory may have parked, and used up the wake-up. */
  @Override
  public boolean block() {
    if (!isReleasable()) {
      Platform.park(condition);
    }
    return true;
  }
}
