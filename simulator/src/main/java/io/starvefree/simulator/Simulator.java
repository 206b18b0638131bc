package io.starvefree.simulator;

import io.starvefree.simulator.internal.inside.LockScenario;
import io.starvefree.simulator.internal.search.Deadline;
import io.starvefree.simulator.internal.search.Search;
import io.starvefree.simulator.internal.search.Settings;
import io.starvefree.simulator.internal.search.Subject;
import io.starvefree.simulator.internal.search.Worlds;
import io.starvefree.simulator.internal.subjects.Lambdas;
import io.starvefree.simulator.internal.subjects.LockSearch;
import io.starvefree.simulator.internal.subjects.Locks;
import io.starvefree.simulator.internal.subjects.MainMethod;
import io.starvefree.simulator.internal.subjects.StressTest;
import java.io.Serializable;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * Runs code one thread at a time, over and over, and lets each read see any write that Java's
 * access modes allow.
 *
 * <pre>{@code
 * new Simulator().lock(MyLock.class).assertPassed();
 * }</pre>
 *
 * <p>The code runs in a second copy of its classes, which the simulator loads and keeps. So a
 * lambda is given to it in serialised form: it may capture numbers, strings and other serialisable
 * values, but not the test's {@code this}, and it must make its own locks and threads. Searches on
 * one simulator run one after another, and share those classes.
 */
public final class Simulator {
  private static final int DEFAULT_RUNS = 4_000;

  private final Map<ClassLoader, Worlds> worlds = new HashMap<>();
  private long seed;
  private int runs = DEFAULT_RUNS;
  private long clock;
  private int processors = 2;
  private boolean races;
  private Duration timeLimit = ChronoUnit.FOREVER.getDuration();

  /** How many threads a lock is made for, or 0 for any number. */
  private int threads;

  /** What the first thread does. A run ends when all the threads that it starts have ended too. */
  @FunctionalInterface
  public interface Scenario extends Serializable {
    /**
     * Plays one run.
     *
     * @throws Exception to fail it
     */
    void run() throws Exception;
  }

  /** As a {@link Scenario}, with a result. */
  @FunctionalInterface
  public interface Experiment extends Serializable {
    /**
     * Plays one run.
     *
     * @return its result
     * @throws Exception to fail it
     */
    @SuppressWarnings("exports") // Users compile without JSpecify, so it is not transitive.
    @Nullable Object run() throws Exception;
  }

  /** Makes a simulator with the seed 0. */
  public Simulator() {}

  /**
   * Sets the seed. The same search on a new simulator with the same seed makes the same runs.
   *
   * @param seed any number
   * @return this simulator
   */
  public synchronized Simulator seed(long seed) {
    this.seed = seed;
    return this;
  }

  /**
   * Sets the size of a sample, which is 4,000 at first. Very long runs count as several. Each of a
   * lock's scenarios gets a quarter as many.
   *
   * @param runs how many runs to make when there are too many to try them all
   * @return this simulator
   * @throws IllegalArgumentException unless it is positive
   */
  public synchronized Simulator runs(int runs) {
    if (runs < 1) {
      throw new IllegalArgumentException("a search needs at least one run, not " + runs);
    }
    this.runs = runs;
    return this;
  }

  /**
   * Sets where {@link System#nanoTime} starts in each run, which is 0 at first.
   *
   * @param nanos any value. One just below {@link Long#MAX_VALUE} makes the clock wrap around
   * @return this simulator
   */
  public synchronized Simulator clock(long nanos) {
    clock = nanos;
    return this;
  }

  /**
   * Sets how many processors half of the runs are told of, which is 2 at first. The other half are
   * told of one.
   *
   * @param processors what {@link Runtime#availableProcessors} returns
   * @return this simulator
   * @throws IllegalArgumentException if it is less than 2
   */
  public synchronized Simulator processors(int processors) {
    if (processors < 2) {
      throw new IllegalArgumentException(
          "half of the runs have one processor already, so give at least 2, not " + processors);
    }
    this.processors = processors;
    return this;
  }

  /**
   * Makes every data race on a plain field or array element a fault, with no need for {@link
   * Guarded}. A search then goes on after the first, and lists them all in {@link Report#races}.
   *
   * @return this simulator
   */
  public synchronized Simulator races() {
    races = true;
    return this;
  }

  /**
   * Says how many threads a lock is made for, so that no more than those ever use it. Only {@code
   * lock} heeds this.
   *
   * <p>Such a lock may number the threads itself, with a {@link ThreadLocal} and a counter, or by
   * the remainder of {@link Thread#getId}. Or it may have the methods {@code lock(int)} and {@code
   * unlock(int)}, which are given the caller's number, from 0. Its constructor may take the number
   * of threads.
   *
   * @param threads 2, 3 or 4
   * @return this simulator
   * @throws IllegalArgumentException for any other number
   */
  public synchronized Simulator threads(int threads) {
    if (threads < 2 || threads > LockScenario.MAX_THREADS) {
      throw new IllegalArgumentException(
          "a lock's scenarios have from 2 to "
              + LockScenario.MAX_THREADS
              + " threads, not "
              + threads);
    }
    this.threads = threads;
    return this;
  }

  /**
   * Limits the real time of each search. There is no limit at first. A search that reaches it with
   * no fault has the verdict {@link Report.Verdict#OVER_LIMIT}, and says how far it got. One that
   * has found a fault may take a few seconds more, to tell the story.
   *
   * <p>The run that is under way cannot be killed. It goes on in the background, on daemon threads,
   * until it ends or passes the limit of steps.
   *
   * @param limit the time for a whole search, with all of a lock's scenarios
   * @return this simulator
   * @throws IllegalArgumentException unless it is positive
   */
  public synchronized Simulator timeLimit(Duration limit) {
    if (limit.isNegative() || limit.isZero()) {
      throw new IllegalArgumentException("a time limit must be positive, not " + limit);
    }
    timeLimit = limit;
    return this;
  }

  /**
   * Searches for a run that throws, races on a {@link Guarded} field, or never ends.
   *
   * @param scenario the code to run
   * @return what was found
   * @throws IllegalArgumentException if the scenario cannot be serialised
   */
  public Report run(Scenario scenario) {
    return search(scenario.getClass(), Lambdas.withoutOutcomes(scenario, Scenario::run));
  }

  /**
   * As {@link #run}, for a whole program. Its {@code main} is given no arguments.
   *
   * @param program a class with a {@code main} method, which need not be static or have parameters
   * @return what was found
   * @throws IllegalArgumentException if it has no such method, or needs an instance that cannot be
   *     constructed
   */
  public Report program(Class<?> program) {
    return search(program, new MainMethod(program));
  }

  /**
   * As {@link #run}, and also lists the results that the runs gave, as text.
   *
   * @param experiment the code to run
   * @return what was found
   * @throws IllegalArgumentException if the experiment cannot be serialised
   */
  public Report outcomes(Experiment experiment) {
    return search(
        experiment.getClass(), Lambdas.withOutcomes(Lambdas.copierOf(experiment, Experiment::run)));
  }

  /**
   * Runs a test that is written with jcstress's annotations, and grades its outcomes as that does.
   *
   * @param test a class with up to four {@code @Actor} methods
   * @return what was found
   * @throws IllegalArgumentException if it is no such test
   */
  public Report test(Class<?> test) {
    return search(test, new StressTest(test));
  }

  /**
   * Takes a lock through scenarios of three or four threads, or of as many as {@link #threads}
   * says, with tries, timeouts, interrupts and conditions. It skips those in which the lock throws
   * {@link UnsupportedOperationException}.
   *
   * @param type a {@code Lock} or {@code ReadWriteLock} with a constructor that takes no arguments
   * @return what was found
   */
  public synchronized Report lock(Class<?> type) {
    return searchLock(type, Locks.constructorOf(type, threads));
  }

  /**
   * As {@link #lock(Class)}, for a lock that is made in some other way.
   *
   * @param factory makes a new {@code Lock} or {@code ReadWriteLock}, or a {@code
   *     Consumer<Runnable>} that runs one critical section at a time and returns when it has
   * @return what was found
   * @throws IllegalArgumentException if the factory cannot be serialised
   */
  public Report lock(Experiment factory) {
    return searchLock(factory.getClass(), Lambdas.copierOf(factory, Experiment::run));
  }

  private Report searchLock(Class<?> home, Lambdas.Copier factory) {
    return inWorlds(
        home, (copies, settings) -> new LockSearch(factory, threads, settings).run(copies));
  }

  private Report search(Class<?> home, Subject subject) {
    return inWorlds(home, (copies, settings) -> new Search(subject, settings).run(copies));
  }

  private synchronized Report inWorlds(Class<?> home, BiFunction<Worlds, Settings, Report> search) {
    Deadline deadline = Deadline.after(timeLimit);
    ClassLoader source =
        Objects.requireNonNullElse(home.getClassLoader(), getClass().getClassLoader());
    // A search that is interrupted or out of time may leave a run going on in its classes, so they
    // are kept for the next search only if it has ended by itself.
    Worlds kept = worlds.remove(source);
    Worlds copies = kept == null ? new Worlds(source) : kept;
    Report report =
        search.apply(copies, new Settings(seed, runs, clock, processors, races, deadline));
    if (!deadline.hasPassed()) {
      worlds.put(source, copies);
    }
    return report;
  }
}
