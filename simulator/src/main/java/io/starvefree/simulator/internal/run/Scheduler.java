package io.starvefree.simulator.internal.run;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Decides whose turn it is, and notices when a run will never end. */
public final class Scheduler {
  /** The most steps in a run that change something, or see something new. */
  public static final int MAX_STEPS = 100_000;

  /** After so many steps in a row that do neither, threads are taken to spin for ever. */
  public static final int MAX_IDLE_STEPS = 1_000_000;

  /** After so many, long time limits run out, and threads simply take long turns in rotation. */
  static final int DROWSY = 20_000;

  private static final int DROWSY_TURN = 1_000;

  /** At the limit of steps, a thread that has paused this often with no news is taken to spin. */
  private static final int PAUSES_OF_A_SPINNER = 1_000;

  /** Once only daemons are left, they get so many steps in which to go wrong. */
  private static final int STEPS_OF_GRACE = 2_000;

  /** A long sleep ends after so many busy steps of the others, which may be waiting for it. */
  private static final int STEPS_PER_SLEEP = 10_000;

  private final Run run;
  private final List<Actor> able = new ArrayList<>();

  private int busySteps;
  private int idleSteps;
  private int drowsySteps;
  private long steps;
  private int switches;
  private int spuriousWakeUps;
  private long lastStep = Long.MAX_VALUE;

  Scheduler(Run run) {
    this.run = run;
  }

  public long steps() {
    return steps;
  }

  int switches() {
    return switches;
  }

  int spuriousWakeUps() {
    return spuriousWakeUps;
  }

  /** Hears that a thread has started or ended. */
  void noteWhoIsLeft() {
    lastStep = onlyDaemonsAreLeft() ? Math.min(lastStep, steps + STEPS_OF_GRACE) : Long.MAX_VALUE;
  }

  private boolean onlyDaemonsAreLeft() {
    return run.actors.stream().allMatch(actor -> actor.done || actor.isDaemon);
  }

  boolean isDrowsy() {
    return idleSteps > DROWSY;
  }

  /** Counts a step that changed something or saw something new, or else one that did neither. */
  public void count(Actor self, boolean isNews) {
    steps++;
    if (isNews) {
      self.idleSteps = 0;
      idleSteps = 0;
      countTowardsLimit();
    } else {
      self.idleSteps++;
      if (++idleSteps > MAX_IDLE_STEPS) {
        boolean allSpin = run.actors.stream().noneMatch(this::computes);
        throw run.stop(allSpin ? stuck() : overLimit(MAX_IDLE_STEPS, "steps that changed nothing"));
      }
    }
    checkGrace();
  }

  private void checkGrace() {
    if (steps > lastStep) {
      run.choices.noteUnbounded();
      if (idleSteps < STEPS_OF_GRACE / 2) {
        run.noteGap(Gap.BUSY_DAEMON, STEPS_OF_GRACE);
      }
      throw run.stop(run.finished());
    }
  }

  /** Whether a thread that changes nothing may still be getting somewhere, as in a long sum. */
  private boolean computes(Actor actor) {
    return !actor.done && canRun(actor) && actor.polledAt < steps - MAX_IDLE_STEPS / 2;
  }

  void countTowardsLimit() {
    if (++busySteps > MAX_STEPS) {
      boolean allSpin =
          run.actors.stream()
              .allMatch(
                  actor ->
                      actor.done
                          || isParked(actor)
                          || ((actor.pausesUnanswered > PAUSES_OF_A_SPINNER || isHoisted(actor))
                              && actor.polledAt > steps - MAX_STEPS / 2));
      throw run.stop(allSpin ? stuck() : overLimit(MAX_STEPS, "steps"));
    }
  }

  private static boolean isHoisted(Actor actor) {
    return actor.hoistedMisses > PAUSES_OF_A_SPINNER;
  }

  private static Ending overLimit(int limit, String unit) {
    return new Ending(
        Ending.Kind.OVER_LIMIT,
        String.format(Locale.ROOT, "a run passed the limit of %,d %s", limit, unit));
  }

  /** Lets other threads go first, before a step that uses the target. */
  public void before(Actor self, Object target, boolean changes) {
    self.target = target;
    self.changesTarget = changes;
    self.loopTurns = 0;
    Actor next = pick(self);
    if (next != self) {
      switches++;
      next.carrier.giveTurn();
      self.carrier.awaitTurn();
    }
    self.yields = false;
    self.onlyAddsChoices = false;
    self.writesNext = false;
    self.usesTotalOrder = false;
    run.unwindIfOver();
  }

  /** A spin-wait hint or a yield. */
  public void pause(Actor self, boolean yields) {
    self.pausesUnanswered++;
    stepAside(self, yields);
    run.heap.catchUp(self);
    count(self, false);
  }

  /** Lets others run in a loop that would otherwise never let them. */
  public void breakLongLoop(Actor self) {
    stepAside(self, true);
    countTowardsLimit();
    steps += Run.TURNS_BETWEEN_BREAKS / 8;
    checkGrace();
  }

  private void stepAside(Actor self, boolean yields) {
    if (run.actors.size() > 1) {
      run.choices.noteUnbounded();
    }
    self.yields = yields;
    before(self, Actor.EVERYTHING, true);
  }

  /** As {@link #await}, for a wait that Java lets end for no reason. */
  void awaitRestlessly(Actor self, String state, Object target, long nanos, BooleanSupplier over) {
    if (self.waitsInALoop || over.getAsBoolean() || !run.choices.wakesSpuriously()) {
      await(self, state, target, nanos, over);
      return;
    }
    self.wokeSpuriously = true;
    spuriousWakeUps++;
    await(self, state, target, nanos, () -> true);
    if (run.trace != null && !over.getAsBoolean()) {
      run.trace.note(self, "wakes for no reason");
    }
  }

  /**
   * Blocks until the wait is over or its time is up, and returns whether it is over.
   *
   * @param state how the story tells it, as in "is parked"
   */
  public boolean await(Actor self, String state, Object target, long nanos, BooleanSupplier over) {
    long limit = nanos > Time.LONGEST ? Time.FOREVER : nanos;
    long since = run.time.elapsed;
    if (limit != Time.FOREVER) {
      run.choices.noteUnbounded();
      self.pausesUnanswered++;
      self.yields = true;
    }
    boolean isLong = limit > Time.BRIEF && limit != Time.FOREVER && !over.getAsBoolean();
    int busyBefore = busySteps;
    self.waiting = new Actor.Wait(state, over, since, limit, busySteps);
    self.usesTotalOrder = true;
    before(self, target, true);
    run.heap.catchUp(self);
    self.waiting = null;
    if (isLong && (busySteps > busyBefore || over.getAsBoolean())) {
      run.noteGap(Gap.LONG_WAIT);
    }
    count(self, false);
    if (over.getAsBoolean()) {
      return true;
    }
    run.time.elapsed = Math.max(run.time.elapsed, since + limit);
    return false;
  }

  /** The thread that takes the next step. If there is none, ends the run and gives the caller. */
  Actor pick(Actor self) {
    boolean runnable = !self.done && canRun(self);
    if (runnable && (isDrowsy() ? ++drowsySteps % DROWSY_TURN != 0 : run.choices.continues(self))) {
      return self;
    }
    able.clear();
    for (Actor actor : run.actors) {
      if (!actor.done && canRun(actor)) {
        able.add(actor);
      }
    }
    Actor next = able.isEmpty() || (isDrowsy() && allAreIdle()) ? firstToRunOut() : null;
    if (next == null && !able.isEmpty()) {
      next = isDrowsy() ? after(self) : run.choices.next(able, self);
    }
    if (next == null) {
      run.end(able.isEmpty() ? stuck() : Ending.DROPPED);
      return self;
    }
    return next;
  }

  /** Whether every thread is blocked or only polls, so that nothing but time can change much. */
  boolean allAreIdle() {
    return run.actors.stream()
        .allMatch(
            actor ->
                actor.done
                    || !canRun(actor)
                    || Math.max(actor.idleSteps, actor.pausesUnanswered) > DROWSY_TURN / 4);
  }

  private Actor after(Actor self) {
    return able.stream().filter(actor -> actor.index > self.index).findFirst().orElse(able.get(0));
  }

  private boolean canRun(Actor actor) {
    Actor.Wait wait = actor.waiting;
    return wait == null
        || wait.nanos() <= Time.BRIEF
        || run.time.elapsed - wait.since() >= wait.nanos()
        || wait.over().getAsBoolean()
        || (busySteps - wait.busySteps() > STEPS_PER_SLEEP
            && wait.nanos() != Time.FOREVER
            && wait.state().equals(Threads.SLEEPS));
  }

  /** Of the threads in a long wait, the one whose time is up first. */
  private @Nullable Actor firstToRunOut() {
    Actor first = null;
    long soonest = Long.MAX_VALUE;
    for (Actor actor : run.actors) {
      Actor.Wait wait = actor.waiting;
      if (wait != null
          && wait.nanos() != Time.FOREVER
          && !canRun(actor)
          && wait.since() + wait.nanos() < soonest) {
        first = actor;
        soonest = wait.since() + wait.nanos();
      }
    }
    // A thread that only repeats a long wait must not keep the others from their turns.
    return able.isEmpty() || run.choices.random() % 2 == 0 ? first : null;
  }

  private static boolean isBlocked(Actor actor) {
    return actor.state() == Thread.State.BLOCKED;
  }

  private boolean isParked(Actor actor) {
    return actor.waiting != null && actor.waiting.nanos() == Time.FOREVER && !canRun(actor);
  }

  /** What a thread of a stuck run is doing, as in "is parked for ever". */
  String plight(Actor actor) {
    if (actor.waiting != null && isParked(actor)) {
      return actor.waiting.state() + " for ever";
    }
    return isHoisted(actor) && actor.hoisted != null
        ? "spins for ever, since a compiler may hoist its plain read of '%s' out of the loop"
            .formatted(run.races.nameOf(actor.hoisted))
        : "spins for ever";
  }

  /** The end of a run in which nothing more will happen. An idle daemon is no fault. */
  private Ending stuck() {
    List<Actor> left = run.actors.stream().filter(actor -> !actor.done).toList();
    if (onlyDaemonsAreLeft() && left.stream().noneMatch(Scheduler::isBlocked)) {
      return run.finished();
    }
    List<Actor> causes = left.stream().filter(actor -> !Threads.isJoining(actor)).toList();
    return new Ending(
        Ending.Kind.STUCK,
        (causes.isEmpty() ? left : causes)
            .stream()
                .map(actor -> actor.name + " " + plight(actor))
                .collect(Collectors.joining("; ")));
  }
}
