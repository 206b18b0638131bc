package io.starvefree.park;

import io.starvefree.park.internal.condition.ConditionQueue;
import io.starvefree.park.internal.state.LockState;
import java.io.Serializable;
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

  /** Returns a condition that a user gave, if it is one of the given lock. */
  static LockCondition of(LockState sync, Condition condition) {
    Objects.requireNonNull(condition, "condition");
    if (!(condition instanceof LockCondition own) || own.sync != sync) {
      throw new IllegalArgumentException("the condition does not belong to this lock");
    }
    return own;
  }

  @Override
  protected LockState lock() {
    return sync;
  }
}
