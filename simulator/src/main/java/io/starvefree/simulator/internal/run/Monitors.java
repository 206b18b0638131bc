package io.starvefree.simulator.internal.run;

import io.starvefree.simulator.internal.memory.Moment;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** The monitors of one run. Leaving one happens before the next entry. */
public final class Monitors {
  static final String BLOCKED = "waits for a monitor";

  private static final String NOTIFY = "waits for a notify";

  private final Run run;
  private final IdentityHashMap<Object, Monitor> all = new IdentityHashMap<>(0);

  private static final class Monitor {
    final List<Actor> waitSet = new ArrayList<>();
    @Nullable Actor owner;
    int holds;
    Moment released = Moment.NONE;
  }

  Monitors(Run run) {
    this.run = run;
  }

  public boolean isHeld(Actor self, Object object) {
    return of(object).owner == self;
  }

  public void enter(Actor self, Object object) {
    Monitor monitor = of(object);
    if (monitor.owner == self) {
      monitor.holds++;
    } else {
      take(self, object, 1);
    }
  }

  public void exit(Actor self, Object object) {
    Monitor monitor = held(self, object);
    if (--monitor.holds == 0) {
      release(self, object);
    }
  }

  /** Notifies those that wait on an ending thread's monitor, which the thread needs for that. */
  void announceEnd(Actor self) {
    if (all.containsKey(self.thread)) {
      take(self, self.thread, 1);
      wake(self, self.thread, true);
      release(self, self.thread);
    }
  }

  boolean isHeldIfUsed(Actor self, Object object) {
    return all.containsKey(object) && isHeld(self, object);
  }

  /** As {@link Object#wait}. */
  public void await(Actor self, Object object, long nanos) throws InterruptedException {
    await(self, object, nanos, true);
  }

  void await(Actor self, Object object, long nanos, boolean mayBeSpurious)
      throws InterruptedException {
    Monitor monitor = held(self, object);
    run.threads.throwIfInterrupted(self);
    int holds = monitor.holds;
    monitor.waitSet.add(self);
    release(self, object);
    BooleanSupplier over =
        () -> !monitor.waitSet.contains(self) || run.threads.hasInterruptPending(self);
    if (mayBeSpurious) {
      run.scheduler.awaitRestlessly(self, NOTIFY, monitor, nanos, over);
    } else {
      run.scheduler.await(self, NOTIFY, monitor, nanos, over);
    }
    boolean notified = !monitor.waitSet.remove(self);
    take(self, object, holds);
    if (!notified) {
      run.threads.throwIfInterrupted(self);
    }
  }

  /** Wakes all waiters, or any one of them. */
  public void wake(Actor self, Object object, boolean everyone) {
    List<Actor> waitSet = held(self, object).waitSet;
    note(self, everyone ? "notifies all on " : "notifies one on ", object);
    if (everyone || waitSet.size() == 1) {
      waitSet.clear();
    } else if (!waitSet.isEmpty()) {
      waitSet.remove(run.choices.option(waitSet.size()));
    }
  }

  private void take(Actor self, Object object, int holds) {
    Monitor monitor = of(object);
    run.scheduler.await(self, BLOCKED, monitor, Time.FOREVER, () -> monitor.owner == null);
    monitor.owner = self;
    monitor.holds = holds;
    self.view.comeAfter(monitor.released);
    note(self, "enters the monitor of ", object);
  }

  private void release(Actor self, Object object) {
    Monitor monitor = of(object);
    self.view.passBarrier();
    monitor.released = self.view.moment();
    monitor.owner = null;
    note(self, "leaves the monitor of ", object);
  }

  private Monitor held(Actor self, Object object) {
    if (!isHeld(self, object)) {
      throw new IllegalMonitorStateException("current thread is not owner");
    }
    return of(object);
  }

  private Monitor of(Object object) {
    if (object instanceof Thread) {
      run.choices.noteUnbounded(); // Its end is no step of its own until its monitor is in use.
    }
    return all.computeIfAbsent(Objects.requireNonNull(object), unused -> new Monitor());
  }

  private void note(Actor self, String action, Object object) {
    if (run.trace != null) {
      run.trace.note(self, action + run.trace.labels.of(object));
    }
  }
}
