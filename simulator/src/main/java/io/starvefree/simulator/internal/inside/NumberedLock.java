package io.starvefree.simulator.internal.inside;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import java.util.function.IntConsumer;

/** Stands for a textbook lock, such as Peterson's, whose two methods take the caller's number. */
public final class NumberedLock implements Lock {
  private final IntConsumer enter;
  private final IntConsumer leave;

  public NumberedLock(IntConsumer enter, IntConsumer leave) {
    this.enter = enter;
    this.leave = leave;
  }

  /** The scenario's own thread is 0, and its players follow in the order of their starts. */
  private static int caller() {
    int number = 0;
    for (Thread thread = Thread.currentThread(); thread instanceof Player player; number++) {
      thread = player.earlier;
    }
    return number;
  }

  @Override
  public void lock() {
    enter.accept(caller());
  }

  @Override
  public void unlock() {
    leave.accept(caller());
  }

  @Override
  public void lockInterruptibly() {
    throw new UnsupportedOperationException();
  }

  @Override
  public boolean tryLock() {
    throw new UnsupportedOperationException();
  }

  @Override
  public boolean tryLock(long time, TimeUnit unit) {
    throw new UnsupportedOperationException();
  }

  @Override
  public Condition newCondition() {
    throw new UnsupportedOperationException();
  }
}
