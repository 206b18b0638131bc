package io.starvefree.simulator;

import io.starvefree.simulator.internal.search.Search;
import io.starvefree.simulator.internal.search.Subject;
import io.starvefree.simulator.internal.search.Worlds;
import io.starvefree.simulator.internal.subjects.Lambdas;
import io.starvefree.simulator.internal.subjects.LockSearch;
import io.starvefree.simulator.internal.subjects.StressTest;
import java.io.Serializable;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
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
   * Searches for a run that throws, races on a {@link Guarded} field, or never ends.
   *
   * @param scenario the code to run
   * @return what was found
   * @throws IllegalArgumentException if the scenario cannot be serialised
   */
  public Report run(Scenario scenario) {
    return search(scenario.getClass(), Lambdas.subject(scenario), 1);
  }

  /**
   * As {@link #run}, and also lists the results that the runs gave, as text.
   *
   * @param experiment the code to run
   * @return what was found
   * @throws IllegalArgumentException if the experiment cannot be serialised
   */
  public Report outcomes(Experiment experiment) {
    return search(experiment.getClass(), Lambdas.subject(experiment), 1);
  }

  /**
   * Runs a test that is written with jcstress's annotations, and grades its outcomes as that does.
   *
   * @param test a class with up to four {@code @Actor} methods
   * @return what was found
   * @throws IllegalArgumentException if it is no such test
   */
  public Report test(Class<?> test) {
    return search(test, new StressTest(test), 1);
  }

  /**
   * Takes a lock through scenarios of three or four threads, with tries, timeouts, interrupts and
   * conditions. It skips those in which the lock throws {@link UnsupportedOperationException}.
   *
   * @param type a {@code Lock} or {@code ReadWriteLock} with a constructor that takes no arguments
   * @return what was found
   */
  public Report lock(Class<?> type) {
    return LockSearch.run(
        Lambdas.constructorOf(type), (subject, share) -> search(type, subject, share));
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
    return LockSearch.run(
        Lambdas.copierOf(factory), (subject, share) -> search(factory.getClass(), subject, share));
  }

  private synchronized Report search(Class<?> home, Subject subject, int share) {
    ClassLoader source =
        Objects.requireNonNullElse(home.getClassLoader(), getClass().getClassLoader());
    Worlds copies = worlds.computeIfAbsent(source, Worlds::new);
    return new Search(subject, seed, Math.max(1, runs / share), clock).run(copies, processors);
  }
}
