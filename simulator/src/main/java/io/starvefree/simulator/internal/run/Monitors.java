package io.starvefree.simulator.internal.run;

import io.starvefree.simulator.internal.memory.Clocks;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The monitors of one run. Leaving one happens before the next entry. */
public final class Monitors {
  static final String BLOCKED = "waits for a monitor";

  private final Run run;
  private final IdentityHashMap<Object, Monitor> all = new IdentityHashMap<>(0);

  private static final class Monitor {
    final List<Actor> waitSet = new ArrayList<>();
    @Nullable Actor owner;
    int holds;
    int[] released = Clocks.blank();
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

  /** As {@link Object#wait}, with no spurious wake-up. */
  public void await(Actor self, Object object, long nanos) throws InterruptedException {
    Monitor monitor = held(self, object);
    run.threads.throwIfInterrupted(self);
    int holds = monitor.holds;
    monitor.waitSet.add(self);
    release(self, object);
    run.scheduler.await(
        self,
        "waits for a notify",
        monitor,
        nanos,
        () -> !monitor.waitSet.contains(self) || run.threads.hasInterruptPending(self));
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
    self.view.learn(monitor.released);
    note(self, "enters the monitor of ", object);
  }

  private void release(Actor self, Object object) {
    Monitor monitor = of(object);
    monitor.released = self.view.publish();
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
    return all.computeIfAbsent(Objects.requireNonNull(object), unused -> new Monitor());
  }

  private void note(Actor self, String action, Object object) {
    if (run.trace != null) {
      run.trace.note(self, action + run.trace.labels.of(object));
    }
  }
}
