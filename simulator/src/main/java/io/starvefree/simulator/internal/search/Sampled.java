package io.starvefree.simulator.internal.search;

import io.starvefree.simulator.internal.memory.Clocks;
import io.starvefree.simulator.internal.run.Actor;
import io.starvefree.simulator.internal.run.Choices;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;

/**
 * One random run. Each draws its own temper, since one fault needs a single ill-timed switch and no
 * stale read, and another needs several of each.
 *
 * <p>In half of the runs, a thread that is preempted stays off the processor while the others take
 * their turns, after Burckhardt and others' probabilistic concurrency testing.
 */
final class Sampled implements Choices {
  private static final int[] STEPS_PER_PREEMPTION = {2, 4, 8, 16, 32, 64};

  /** Zero is a run in which every read sees the newest write. */
  private static final int[] READS_PER_STALE_ONE = {0, 16, 4, 2};

  /** A poller that keeps the processor for long gets through its spinning, and parks. */
  private static final int[] POLLS_PER_TURN = {12, 60, 400, 6_000};

  /** In half of the runs, stale reads come in spells of about this many. */
  private static final int READS_PER_LAG = 6;

  private static final int[] NANOS_PER_TICK = {50, 2_000, 30_000, 400_000};
  private static final int[] TURNS_STALLED = {0, 4, 30};

  /**
   * After so many idle steps a thread is probably polling, where one place to switch is as good as
   * another.
   */
  private static final int POLLING = 8;

  /** A thread that has polled for this long is left to use up its turn. */
  private static final int LONG_POLL = 100;

  private static final int RUNS_PER_HOISTING_ONE = 4;

  /** They are few, since a spurious wake-up can make up for a lost one. */
  private static final int RUNS_PER_RESTLESS_ONE = 9;

  private final long seed;
  private final SplittableRandom random;

  private final int readsPerStaleOne;
  private final int pollsPerTurn;
  private final int nanosPerTick;
  private final int turnsStalled;
  private final boolean stalls;
  private final boolean lags;

  /** When each thread's next turn is due. */
  private final int[] due = new int[Clocks.MAX_THREADS];

  private int stepsPerPreemption;
  private int turns;
  private int idleAtStartOfTurn;
  private boolean preempted;
  private boolean isStale;

  Sampled(long seed) {
    this.seed = seed;
    random = new SplittableRandom(seed);
    stepsPerPreemption = oneOf(STEPS_PER_PREEMPTION);
    readsPerStaleOne = oneOf(READS_PER_STALE_ONE);
    pollsPerTurn = oneOf(POLLS_PER_TURN);
    nanosPerTick = oneOf(NANOS_PER_TICK);
    turnsStalled = oneOf(TURNS_STALLED);
    stalls = random.nextBoolean();
    lags = random.nextBoolean();
    Arrays.setAll(due, thread -> -random.nextInt(1_000));
  }

  private int oneOf(int[] values) {
    return values[random.nextInt(values.length)];
  }

  private boolean oneIn(int odds) {
    return random.nextInt(odds) == 0;
  }

  @Override
  public boolean continues(Actor running) {
    idleAtStartOfTurn = Math.min(idleAtStartOfTurn, running.idleSteps);
    if (running.yields || running.idleSteps - idleAtStartOfTurn > pollsPerTurn) {
      return running.yields && oneIn(4);
    }
    boolean polls = running.idleSteps > POLLING && !running.writesNext;
    preempted =
        !(polls && running.idleSteps > LONG_POLL)
            && oneIn(polls ? stepsPerPreemption * (running.idleSteps / 2) : stepsPerPreemption);
    return !preempted;
  }

  @Override
  public Actor next(List<Actor> able, Actor running) {
    boolean givesWay = preempted || running.idleSteps > POLLS_PER_TURN[POLLS_PER_TURN.length - 1];
    due[running.index] = ++turns + (givesWay ? turnsStalled : 0);
    preempted = false;
    if (oneIn(4)) {
      stepsPerPreemption = oneOf(STEPS_PER_PREEMPTION);
    }
    Actor next = able.get(random.nextInt(able.size()));
    // Not always, or two pollers could shut out a third thread.
    if (stalls && !oneIn(16)) {
      next = Collections.min(able, Comparator.comparingInt(actor -> due[actor.index]));
    } else if (next == running) {
      next = able.get(random.nextInt(able.size()));
    }
    idleAtStartOfTurn = next.idleSteps;
    return next;
  }

  @Override
  public int option(int options) {
    isStale =
        (isStale && lags)
            ? !oneIn(READS_PER_LAG)
            : (readsPerStaleOne > 0 && oneIn(readsPerStaleOne));
    return isStale ? 1 + random.nextInt(options - 1) : 0;
  }

  @Override
  public boolean hoists() {
    return seed % RUNS_PER_HOISTING_ONE == 0;
  }

  @Override
  public boolean wakesSpuriously() {
    return seed % RUNS_PER_RESTLESS_ONE == 0 && oneIn(2);
  }

  @Override
  public long random() {
    return random.nextLong();
  }

  @Override
  public long tick() {
    return 1L + random.nextInt(nanosPerTick);
  }

  @Override
  public void noteUnbounded() {}

  @Override
  public Choices replay() {
    return new Sampled(seed);
  }
}
