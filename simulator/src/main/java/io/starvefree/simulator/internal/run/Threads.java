package io.starvefree.simulator.internal.run;

import io.starvefree.simulator.internal.memory.Access;
import io.starvefree.simulator.internal.memory.Location;
import io.starvefree.simulator.internal.memory.Variable;
import java.util.IdentityHashMap;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Starting, joining, interrupting and parking threads. */
public final class Threads {
  static final String SLEEPS = "sleeps";

  private static final String PARKED = "is parked";
  private static final String JOINS = "waits for another thread";

  /** HotSpot keeps it in a volatile field. */
  private static final Variable INTERRUPTED = Variable.flag("interrupt flag");

  private final Run run;
  private final IdentityHashMap<Thread, Long> ids = new IdentityHashMap<>(4);

  /** A real thread's flag would be of no use, since it comes from the carrier that made it. */
  private final IdentityHashMap<Thread, Boolean> daemons = new IdentityHashMap<>(0);

  private int unnamed;

  Threads(Run run) {
    this.run = run;
  }

  static boolean isJoining(Actor actor) {
    return actor.waiting != null && actor.waiting.state().equals(JOINS);
  }

  /** The simulated thread, or null if it has not been started. */
  public @Nullable Actor find(@Nullable Thread thread) {
    for (Actor actor : run.actors) {
      if (actor.thread == thread) {
        return actor;
      }
    }
    return null;
  }

  /** Numbers threads in the order in which they are asked, so that a replay gives the same. */
  public long idOf(Thread thread) {
    return thread == run.program.main
        ? 1
        : ids.computeIfAbsent(thread, unnumbered -> ids.size() + 2L);
  }

  /** The name that a new JVM would give to the next thread that is made without one. */
  public String nextName(Actor self) {
    int number =
        self.isOutside() ? run.program.unnamedThreads++ : run.program.unnamedThreads + unnamed++;
    return "Thread-" + number;
  }

  public void setDaemon(Actor self, Thread thread, boolean isDaemon) {
    Actor started = find(thread);
    if (started != null && !started.done) {
      throw new IllegalThreadStateException();
    }
    (self.isOutside() ? run.program.daemons : daemons).put(thread, isDaemon);
  }

  /** A thread that has not been told takes after the one that starts it. */
  public boolean isDaemon(Actor self, Thread thread) {
    Actor started = find(thread);
    return started != null
        ? started.isDaemon
        : daemons.getOrDefault(thread, run.program.daemons.getOrDefault(thread, self.isDaemon));
  }

  /** Starts a thread. All that the caller has done happens before it. */
  public Actor start(Actor self, Thread thread, Actor.Body body) {
    if (find(thread) != null) {
      throw new IllegalThreadStateException();
    }
    String name = thread.getName();
    boolean isUnnamed = name.startsWith("Thread-") || name.isEmpty();
    boolean taken = run.actors.stream().anyMatch(actor -> actor.name.equals(name));
    int index = run.actors.size();
    boolean isDaemon = isDaemon(self, thread);
    Actor started =
        run.add(isUnnamed ? "thread " + index : taken ? name + " " + index : name, thread, body);
    started.isDaemon = isDaemon;
    started.view.descendFrom(self.view);
    run.scheduler.noteWhoIsLeft();
    if (run.trace != null) {
      run.trace.catchUp(started);
    }
    run.scheduler.count(self, true);
    self.yields = true; // Or a sample would seldom let the new thread get far ahead.
    run.scheduler.before(self, Actor.NOTHING, false);
    return started;
  }

  /** Waits for a thread to end. All that it has done then happens before the caller goes on. */
  public void join(Actor self, Thread thread, long nanos) throws InterruptedException {
    Actor other = find(thread);
    if (other == null) {
      run.choices.noteUnbounded();
      return;
    }
    if (run.monitors.isHeldIfUsed(self, thread)) {
      // The JDK joins by waiting on the thread's monitor, which frees it.
      for (boolean again = true; again && !other.done; again = nanos == Time.FOREVER) {
        run.monitors.await(self, thread, nanos, false);
      }
    } else {
      run.scheduler.await(
          self, JOINS, Actor.NOTHING, nanos, () -> other.done || hasInterruptPending(self));
    }
    self.view.passBarrier();
    if (other.done) {
      self.view.comeAfter(other.view.moment());
    } else {
      throwIfInterrupted(self);
    }
  }

  /** Looks at a thread's state. Seeing that it has ended is as good as joining it. */
  public Thread.State stateOf(Actor self, Thread thread) {
    run.scheduler.pause(self, false);
    self.view.passBarrier();
    Actor other = find(thread);
    if (other != null && other.done) {
      self.view.comeAfter(other.view.moment());
    }
    return other == null ? Thread.State.NEW : other.state();
  }

  public void sleep(Actor self, long nanos) throws InterruptedException {
    run.scheduler.await(self, SLEEPS, Actor.EVERYTHING, nanos, () -> hasInterruptPending(self));
    throwIfInterrupted(self);
  }

  /** Parks. Taking the permit orders no memory, since the JDK promises none. */
  public void park(Actor self, long nanos) {
    BooleanSupplier woken = () -> self.permit || hasInterruptPending(self);
    if (nanos > Time.BRIEF && !woken.getAsBoolean()) {
      note(self, "parks");
    }
    String blocker = self.blocker == null ? "" : self.blocker.getClass().getName();
    if (!Variable.isTrusted(blocker)) {
      run.scheduler.awaitRestlessly(self, PARKED, self, nanos, woken);
    } else {
      if (blocker.endsWith("$ConditionObject") && Stacks.isCalledByProgram()) {
        run.noteGap(Gap.SPURIOUS_SIGNALS);
      }
      run.scheduler.await(self, PARKED, self, nanos, woken);
    }
    self.polledAt = run.scheduler.steps();
    self.permit = false;
  }

  public void unpark(Actor self, Thread thread) {
    Actor other = find(thread);
    if (other == null) {
      run.choices.noteUnbounded();
      return;
    }
    run.scheduler.before(self, other, true);
    note(self, "unparks " + other.name);
    run.scheduler.count(self, !other.permit);
    other.permit = true;
  }

  public void setInterrupted(Actor self, Thread thread, boolean value) {
    run.choices.noteUnbounded();
    run.heap.access(self, flagOf(thread), Access.VOLATILE_WRITE, null, value);
  }

  public boolean isInterrupted(Actor self, Thread thread) {
    return Boolean.TRUE.equals(
        run.heap.access(self, flagOf(thread), Access.VOLATILE_READ, null, null).value());
  }

  /** Reads and clears the caller's flag. */
  public boolean interrupted(Actor self) {
    boolean interrupted = isInterrupted(self, self.thread);
    if (interrupted) {
      setInterrupted(self, self.thread, false);
    }
    return interrupted;
  }

  void throwIfInterrupted(Actor self) throws InterruptedException {
    if (hasInterruptPending(self) && interrupted(self)) {
      throw new InterruptedException();
    }
  }

  boolean hasInterruptPending(Actor actor) {
    Location flag = run.heap.existing(actor.thread, INTERRUPTED, 0);
    return flag != null && Boolean.TRUE.equals(flag.newest().value);
  }

  private Location flagOf(Thread thread) {
    return run.heap.locate(thread, INTERRUPTED, 0);
  }

  private void note(Actor self, String action) {
    if (run.trace != null) {
      run.trace.note(self, action);
    }
  }
}
