package io.starvefree.park;

import io.starvefree.park.internal.condition.ConditionQueue;
import io.starvefree.park.internal.state.LockState;
import java.io.Serializable;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.locks.Condition;

/** A condition as it is serialised: its lock, and no waiters. */
final class LockCondition extends ConditionQueue implements Serializable {
  // Also the version of the serial form, which is the field below.
  private static final long serialVersionUID = 1L;

  private final LockState sync;

  LockCondition(LockState sync) {
    this.sync = sync;
  }

  /** The threads that await a condition, which must be of the given lock, held by the caller. */
  static List<Thread> waitingThreads(LockState sync, Condition condition) {
    Objects.requireNonNull(condition, "condition");
    if (!(condition instanceof LockCondition own) || own.sync != sync) {
      throw new IllegalArgumentException("the condition does not belong to this lock");
    }
    return own.waitingThreads();
  }

  @Override
  protected LockState lock() {
    return sync;
  }
}
