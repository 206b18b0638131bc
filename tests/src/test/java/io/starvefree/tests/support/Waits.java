package io.starvefree.tests.support;

import static java.util.concurrent.TimeUnit.MICROSECONDS;
import static org.junit.jupiter.api.Assertions.assertFalse;

import io.starvefree.lab.check.scenarios.Stage;
import io.starvefree.lab.check.scenarios.Subject;
import io.starvefree.lab.check.threads.Actor;
import io.starvefree.lab.check.threads.Cast;
import io.starvefree.lab.check.threads.Pending;
import io.starvefree.lab.check.threads.Step;
import java.util.List;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;

/** Takes a lock through its slow paths, and fails unless each works. */
public final class Waits {
  private Waits() {}

  public static void inEveryWay(Subject subject) {
    try (Stage stage = new Stage(subject)) {
      inEveryWay(stage, stage.cast().actor("holder"), stage.cast().actor("waiter"));
      stage.expectFree();
    }
  }

  /** On each side, the waiter times out, is interrupted, and is served. */
  public static void inEveryWay(Stage stage, Actor holder, Actor waiter) {
    Subject subject = stage.subject();
    for (Lock side : List.of(subject.read(), subject.write())) {
      holder.run(subject.write()::lock);
      assertFalse(waiter.ask(() -> side.tryLock(100, MICROSECONDS)));
      Pending<?> interrupted = stage.queue(waiter, side::lockInterruptibly);
      waiter.interrupt();
      // HotSpot may keep the last exception that a thread caught in code compiled by C1, and its
      // stack trace would keep the lock's class loader alive. So it gets this thread's trace.
      interrupted.threw(InterruptedException.class).fillInStackTrace();

      Pending<?> served = stage.queue(waiter, () -> Stage.pass(side));
      holder.run(subject.write()::unlock);
      served.get();
    }
  }

  public static void onACondition(Lock lock) {
    Condition condition = lock.newCondition();
    try (Cast cast = new Cast()) {
      Pending<?> wait = cast.actor("waiter").start(() -> holding(lock, condition::await)).parked();
      cast.actor("signaller").run(() -> holding(lock, condition::signal));
      wait.get();
    }
  }

  public static void holding(Lock lock, Step step) throws Exception {
    lock.lock();
    try {
      step.run();
    } finally {
      lock.unlock();
    }
  }
}
