package io.starvefree.simulator.internal.run;

import io.starvefree.simulator.internal.memory.Clocks;
import io.starvefree.simulator.internal.memory.Variable;
import java.lang.reflect.InvocationTargetException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;

/**
 * One run, from its first thread's start until all have ended or something has gone wrong.
 *
 * <p>When it ends, it undoes its writes to the real objects, so that the next run finds static data
 * as the initialisers left it. For the same reason a static initialiser cannot run inside a run. It
 * ends the run, runs outside the model, and the search starts that run again.
 */
public final class Run {
  /** A loop is made to let others run if it has turned this often without doing so. */
  static final int TURNS_BETWEEN_BREAKS = 256;

  private static final int MAX_TURNS_OUTSIDE = 1_000_000_000;

  /** Unwinds the threads of a run that is over. Each later step throws it again. */
  private static final class Over extends Error {
    private static final long serialVersionUID = 1;

    Over() {
      super("the simulated run is over", null, false, false);
    }
  }

  /** What the first thread does. */
  public interface Main {
    /** Returns the run's outcome. */
    String run(Actor self) throws Throwable;
  }

  public final Program program;
  public final Choices choices;
  public final Scheduler scheduler = new Scheduler(this);
  public final Threads threads = new Threads(this);
  public final Monitors monitors = new Monitors(this);
  public final Heap heap;
  public final Time time;

  /** Null unless the story is wanted, since finding source lines is slow. */
  public final @Nullable Trace trace;

  final List<Actor> actors = new ArrayList<>();

  final Races races = new Races(this);

  private final Carriers carriers;
  private final Map<Gap, String> gaps = new EnumMap<>(Gap.class);
  private @Nullable Ending ending;
  private String outcome = "";

  /**
   * Prepares a run.
   *
   * @param contended the variables whose plain accesses let other threads go first
   * @param origin the clock's first value
   */
  public Run(
      Program program,
      Carriers carriers,
      Choices choices,
      Set<Variable> contended,
      long origin,
      boolean traced) {
    this.program = program;
    this.carriers = carriers;
    this.choices = choices;
    heap = new Heap(this, contended);
    time = new Time(origin, choices);
    trace = traced ? new Trace(this) : null;
  }

  /** Makes any data race in the program's own code a fault. Call it before {@link #play}. */
  public void reportRaces() {
    races.reportsAll = true;
  }

  /** Lets threads race on one of the JDK's collections, for a test that grades what comes of it. */
  public void allowRacesOnCollections() {
    races.allowsCollections = true;
  }

  /** Each variable that a reported race was on, with a sentence. The first ended the run. */
  public Map<String, String> races() {
    return races.found;
  }

  /** The gaps in the model that could have hidden something in this run, each as a sentence. */
  public Map<Gap, String> gaps() {
    program.initialisers.noteLateWrites(this);
    gaps.putAll(program.gaps);
    return gaps;
  }

  boolean hasNoted(Gap gap) {
    return gaps.containsKey(gap);
  }

  void noteGap(Gap gap, Object... subjects) {
    gaps.computeIfAbsent(gap, first -> gap.sentence(subjects));
  }

  /** Plays the run. Only the first carrier may call this. */
  public Ending play(Main main) {
    Actor first = add("main", program.main, () -> outcome = main.run(actors.get(0)));
    first.threadLocals.putAll(program.initialiserLocals);
    play(first);
    first.carrier.awaitTurn();
    // Only now, since a thread may have been in the middle of a call on one of them.
    program.realObjects.rollBack();
    return Objects.requireNonNull(ending);
  }

  Actor add(String name, Thread thread, Actor.Body body) {
    int index = actors.size();
    if (index == Clocks.MAX_THREADS) {
      throw stop(
          new Ending(
              Ending.Kind.OVER_LIMIT,
              "a run passed the limit of " + Clocks.MAX_THREADS + " threads"));
    }
    Actor actor = new Actor(this, index, name, thread, body, carriers.get(index));
    actors.add(actor);
    return actor;
  }

  /** Runs a thread to its end, and passes the turn on. */
  void play(Actor self) {
    self.begun = true;
    try {
      self.body.run();
      if (ending == null) {
        monitors.announceEnd(self);
      }
    } catch (Throwable thrown) {
      if (ending == null) {
        fail(self, thrown instanceof InvocationTargetException ? thrown.getCause() : thrown);
      }
    }
    self.done = true;
    scheduler.noteWhoIsLeft();
    if (actors.stream().allMatch(actor -> actor.done)) {
      end(finished());
    }
    Actor next = ending == null ? scheduler.pick(self) : self;
    if (ending != null) {
      next = actors.stream().filter(a -> a.begun && !a.done).findFirst().orElse(actors.get(0));
    }
    next.carrier.giveTurn();
  }

  Ending finished() {
    return new Ending(Ending.Kind.FINISHED, outcome);
  }

  /** Ends the run with what a thread has thrown. */
  public void fail(Actor self, @Nullable Throwable thrown) {
    String text;
    self.outside++;
    try {
      Throwable cause = thrown instanceof LinkageError ? thrown.getCause() : null;
      text = Copies.originalText(thrown + (cause == null ? "" : ", caused by " + cause));
    } catch (Throwable unprintable) {
      text = thrown == null ? "null" : thrown.getClass().getName();
    } finally {
      self.outside--;
    }
    if (trace != null && thrown != null) {
      trace.threw(self, thrown, text);
    }
    end(
        thrown instanceof LinkageError || thrown instanceof OutOfMemoryError
            ? new Ending(Ending.Kind.REFUSED, "cannot run the code: " + text)
            : new Ending(Ending.Kind.THREW, self.name + " threw " + text));
  }

  /** Ends the run, unless it has ended. A race that was reported on the way comes before all. */
  void end(Ending how) {
    if (ending == null) {
      ending = how.kind() == Ending.Kind.AGAIN ? how : races.first().orElse(how);
      heap.rollBack();
    }
  }

  /** Ends the run, and gives the error with which the caller must unwind. */
  public Error stop(Ending how) {
    end(how);
    return unwinding();
  }

  /** As {@link #stop}, for something that the model does not cover. */
  public Error refuse(String what) {
    overrule("cannot model " + what + Sources.caller().map(at -> ", at " + at).orElse(""));
    return new Over();
  }

  private void overrule(String refusal) {
    Ending refused = new Ending(Ending.Kind.REFUSED, Copies.originalText(refusal));
    end(refused);
    if (Ending.AGAIN.equals(ending)) {
      ending = refused;
    }
  }

  public boolean hasOtherThreads() {
    return actors.size() > 1;
  }

  public boolean isOver() {
    return ending != null;
  }

  public void unwindIfOver() {
    if (ending != null) {
      throw unwinding();
    }
  }

  private Error unwinding() {
    Actor self = Actor.caller();
    if (trace != null && ending != null && ending.kind() == Ending.Kind.STUCK) {
      trace.stuck(self, scheduler.plight(self));
    }
    return new Over();
  }

  /** Runs something outside the model, where it has no effect but on the real objects. */
  public <T> T outside(Actor self, Callable<T> action) throws Exception {
    self.outside++;
    try {
      return action.call();
    } finally {
      self.outside--;
    }
  }

  void enterInitialiser(Actor self) {
    end(Ending.AGAIN);
    self.outside++;
  }

  void leaveInitialiser(Actor self) {
    self.outside--;
  }

  /**
   * Counts a turn of a loop.
   *
   * @param isCounted whether it can end by itself, since it tests a local variable that it advances
   */
  public void loop(Actor self, boolean isCounted) {
    if (!self.isOutside()) {
      unwindIfOver();
      self.waitsInALoop = self.wokeSpuriously;
      if (!isCounted) {
        self.polledAt = scheduler.steps();
      }
      if (++self.loopTurns >= TURNS_BETWEEN_BREAKS) {
        scheduler.breakLongLoop(self);
      }
    } else if (++self.loopTurns >= MAX_TURNS_OUTSIDE) {
      throw refuse("a static initialiser that does not end");
    }
  }

  /** How hard the run's story would be to follow. */
  public long intricacy() {
    int surprises = heap.surprises() + scheduler.spuriousWakeUps();
    return scheduler.steps() + 5L * scheduler.switches() + 20L * surprises;
  }
}
