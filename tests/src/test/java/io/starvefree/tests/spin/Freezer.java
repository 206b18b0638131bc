package io.starvefree.tests.spin;

import io.starvefree.lab.check.threads.Actor;
import io.starvefree.lab.check.threads.Await;
import io.starvefree.lab.check.threads.Pending;
import io.starvefree.lab.check.threads.Step;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.agrona.concurrent.IdleStrategy;

/** An idle strategy that stops chosen waiters between two polls, as a scheduler might. */
public final class Freezer implements Supplier<IdleStrategy> {
  private final Set<Thread> chosen = ConcurrentHashMap.newKeySet();
  private final Set<Thread> frozen = ConcurrentHashMap.newKeySet();

  /** Begins a step, and returns once it has had to wait and has stopped polling. */
  public Pending<Boolean> startFrozen(Actor actor, Step step) {
    chosen.add(actor.thread());
    Pending<Boolean> pending = actor.start(step);
    Await.until(actor.thread().getName() + " to wait", () -> frozen.contains(actor.thread()));
    return pending;
  }

  /** Lets a frozen step poll again, and returns it. */
  public Pending<Boolean> thaw(Pending<Boolean> step) {
    chosen.remove(step.thread());
    return step;
  }

  @Override
  public IdleStrategy get() {
    return new OnIdle(this::idle);
  }

  private void idle() {
    Thread self = Thread.currentThread();
    if (chosen.contains(self)) {
      frozen.add(self);
      Await.until(self.getName() + " to be thawed", () -> !chosen.contains(self));
      frozen.remove(self);
    } else {
      LockSupport.parkNanos(50_000);
    }
  }
}
