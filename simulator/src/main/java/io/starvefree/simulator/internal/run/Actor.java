package io.starvefree.simulator.internal.run;

import io.starvefree.simulator.internal.memory.Access;
import io.starvefree.simulator.internal.memory.Location;
import io.starvefree.simulator.internal.memory.Mode;
import io.starvefree.simulator.internal.memory.View;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** A simulated thread. */
public final class Actor {
  /** The target of a step that affects no other thread. */
  public static final Object NOTHING = new Object();

  /** The target of a step that may affect any other. */
  public static final Object EVERYTHING = new Object();

  /** What a thread does. */
  public interface Body {
    void run() throws Throwable;
  }

  public final Run run;
  public final int index;
  public final String name;
  public final View view;

  /** What the program sees as this thread. It is never really started. */
  public final Thread thread;

  public final IdentityHashMap<Object, @Nullable Object> threadLocals = new IdentityHashMap<>(4);

  /** The monitors of the synchronized methods that it is in. */
  public final Deque<Object> methodMonitors = new ArrayDeque<>(0);

  /** Above zero while it runs a static initialiser, or anything else that is outside the model. */
  int outside;

  /** What its next step uses. */
  public Object target = NOTHING;

  /** Whether that step can change what another thread finds there. */
  public boolean changesTarget;

  /** Whether that step is a write that no other thread can be hindered by. */
  public boolean onlyAddsChoices;

  /** Whether that step is a write or an atomic update. */
  public boolean writesNext;

  /** Whether that step takes the next place in the order of volatile writes, or looks at it. */
  public boolean usesTotalOrder;

  /** Whether that step gives the processor away. */
  public boolean yields;

  /** Its steps since it last changed anything or saw anything new. */
  public int idleSteps;

  public boolean permit;
  public @Nullable Object blocker;

  /** If set, turns its next access that is not plain, or its next fence, into a weaker one. */
  public @Nullable Mode weakened;

  /** The access whose instruction is being run. */
  public @Nullable Pending pending;

  @Nullable Wait waiting;

  /** How often it has yielded, spun or slept since it last read something new. */
  int pausesUnanswered;

  /** How many hoisted reads have missed a newer write since it last read something new. */
  int hoistedMisses;

  /** What the latest of them read. */
  @Nullable Location hoisted;

  /** The run's last step at which it parked, or turned a loop that only another thread can end. */
  long polledAt = Long.MIN_VALUE;

  /** Whether a wait of its has been allowed to end for no reason. */
  boolean wokeSpuriously;

  /** Whether it has turned a loop since, in which more such wake-ups would show nothing new. */
  boolean waitsInALoop;

  boolean isDaemon;
  int loopTurns;
  boolean begun;
  boolean done;

  final Carrier carrier;
  final Body body;

  /**
   * A store that the model has yet to hear of, or a load whose stale value has to be taken back.
   */
  public record Pending(Location at, Access access) {}

  /**
   * Why a thread cannot go on.
   *
   * @param state how the story tells it
   * @param over whether it can now
   * @param nanos its time limit, or {@link Time#FOREVER}
   * @param busySteps how many of the run's steps had changed something when it began
   */
  record Wait(String state, BooleanSupplier over, long since, long nanos, int busySteps) {}

  Actor(Run run, int index, String name, Thread thread, Body body, Carrier carrier) {
    this.run = run;
    this.index = index;
    this.name = name;
    this.thread = thread;
    this.body = body;
    this.carrier = carrier;
    view = new View(index);
    carrier.actor = this;
  }

  /** The calling thread, whether or not it is inside the model. */
  public static Actor caller() {
    if (Thread.currentThread() instanceof Carrier carrier && carrier.actor != null) {
      return carrier.actor;
    }
    throw new IllegalStateException("simulated code was called from outside the simulator");
  }

  /** The calling thread, or null while it is outside the model. Unwinds it if the run is over. */
  public static @Nullable Actor inModel() {
    Actor self = caller();
    if (self.isOutside()) {
      return null;
    }
    self.run.unwindIfOver();
    return self;
  }

  /** As {@link #inModel}, for something that cannot be done outside it. */
  public static Actor require(String action) {
    Actor self = inModel();
    if (self == null) {
      throw caller().run.refuse(action + " in a static initialiser");
    }
    return self;
  }

  public boolean isOutside() {
    return outside > 0;
  }

  public boolean isDone() {
    return done;
  }

  /** Its state as {@link Thread#getState} gives it. */
  public Thread.State state() {
    if (waiting == null || done) {
      return done ? Thread.State.TERMINATED : Thread.State.RUNNABLE;
    }
    if (waiting.state.equals(Monitors.BLOCKED)) {
      return Thread.State.BLOCKED;
    }
    return waiting.nanos == Time.FOREVER ? Thread.State.WAITING : Thread.State.TIMED_WAITING;
  }
}
