package io.starvefree.model;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/**
 * The threads, clock and parking of one schedule.
 *
 * <p>Left to itself, Lincheck lets every park return at once and keeps the clock still, so a lost
 * wake-up is masked and no timeout fires. Here a park blocks until it is unparked or interrupted,
 * and a short timed park lets the others run and then expires. A stray wake-up happens only where a
 * scenario asks for one.
 *
 * <p>Lincheck is told to keep this class silent: it switches threads in here only where the code
 * blocks, yields or calls {@link Preemption}, so the fields need no synchronisation.
 */
public final class Model {
  /** A timeout that expires, in nanoseconds. */
  static final long BRIEFLY = TimeUnit.MILLISECONDS.toNanos(2);

  /** A timed park longer than this never expires, so that it cannot mask a lost wake-up. */
  private static final long HORIZON = TimeUnit.SECONDS.toNanos(10);

  /** The first serves static initialisers, which run before any schedule. */
  private static Model current = new Model();

  private final Deque<Actor> unjoined = new ArrayDeque<>();

  /** Starts just below wrap-around, which {@code System.nanoTime} is free to do too. */
  private long now = Long.MAX_VALUE - BRIEFLY / 2;

  private long lastId;

  private final Deque<Object> kept = new ArrayDeque<>();

  private Model() {}

  /** Runs one schedule of a scenario, and fails if any of its actors did. */
  static void play(Step scenario) {
    FirstFailure.clear();
    current = new Model();
    Actor director =
        Actor.create(
            () -> {
              scenario.run();
              joinAll();
            });
    director.start();
    join(director);
    check(FirstFailure.get() == null, "an actor failed");
  }

  static Actor spawn(Step script) {
    Actor actor = Actor.create(script);
    current.unjoined.add(actor);
    actor.start();
    return actor;
  }

  /** Lincheck recognises a join only if it is called on the type {@code Thread} itself. */
  static void join(Thread actor) {
    try {
      actor.join();
    } catch (InterruptedException e) {
      throw new AssertionError("no scenario interrupts a thread that joins", e);
    }
  }

  static void joinAll() {
    while (!current.unjoined.isEmpty()) {
      join(current.unjoined.remove());
    }
  }

  /** Lets the others run until the condition holds. If it never does, Lincheck reports a hang. */
  static void until(BooleanSupplier condition) {
    while (!condition.getAsBoolean()) {
      yieldToOthers();
    }
  }

  static void check(boolean condition, String otherwise) {
    if (!condition) {
      throw new AssertionError(otherwise);
    }
  }

  static void interrupt(Actor actor) {
    Preemption.allow();
    actor.interruptSent = true;
    actor.interrupt();
    Preemption.allow();
  }

  /** Checks that the caller had cause to catch an {@link InterruptedException}. */
  static void checkInterruptedCleanly() {
    Actor self = (Actor) Thread.currentThread();
    check(self.interruptSent, "threw InterruptedException with no interrupt");
    check(!self.isInterrupted(), "threw, and left the interrupt flag set");
  }

  /** Numbers things from one in each schedule, so that a replay gives the same numbers. */
  public static long nextId() {
    return ++current.lastId;
  }

  /** Keeps an object from being collected until the schedule is over. */
  public static void keep(Object object) {
    current.kept.add(object);
  }

  public static boolean keeps(Object object) {
    return current.kept.contains(object);
  }

  public static long nanoTime() {
    return current.now;
  }

  public static void advanceClock(long nanos) {
    current.now += nanos;
  }

  public static void park() {
    Preemption.allow();
    Actor self = (Actor) Thread.currentThread();
    while (!self.permit && !self.isInterrupted()) {
      LockSupport.park();
    }
    self.permit = false;
  }

  public static void parkNanos(long nanos) {
    if (nanos > HORIZON) {
      park();
      return;
    }
    Actor self = (Actor) Thread.currentThread();
    if (!Dice.oneIn(4)) {
      yieldToOthers();
    }
    if (!self.permit && !self.isInterrupted()) {
      advanceClock(Math.max(0, nanos));
    }
    self.permit = false;
  }

  public static void unpark(Thread thread) {
    Preemption.allow();
    if (thread instanceof Actor actor) {
      actor.permit = true;
      LockSupport.unpark(actor);
    }
  }

  /** Lincheck has no call for this, but takes a loop of this length as a reason to switch. */
  public static void yieldToOthers() {
    int turns = 0;
    while (turns < Explorer.LOOP_TURNS_BEFORE_SWITCH) {
      turns++;
    }
  }
}
