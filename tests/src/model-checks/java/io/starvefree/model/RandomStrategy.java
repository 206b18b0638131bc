package io.starvefree.model;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.jetbrains.kotlinx.lincheck.runner.Runner;
import org.jetbrains.kotlinx.lincheck.strategy.managed.BaseObjectTracker;
import org.jetbrains.kotlinx.lincheck.strategy.managed.ManagedStrategy;
import org.jetbrains.kotlinx.lincheck.strategy.managed.ManagedStrategySettings;
import org.jetbrains.kotlinx.lincheck.strategy.managed.MemoryTracker;
import org.jetbrains.kotlinx.lincheck.strategy.managed.MonitorTracker;
import org.jetbrains.kotlinx.lincheck.strategy.managed.ObjectTracker;
import org.jetbrains.kotlinx.lincheck.strategy.managed.ParkingTracker;
import org.jetbrains.kotlinx.lincheck.strategy.managed.modelchecking.ModelCheckingMonitorTracker;
import org.jetbrains.kotlinx.lincheck.strategy.managed.modelchecking.ModelCheckingParkingTracker;
import org.jetbrains.lincheck.trace.TraceContext;

/**
 * Seeded random schedules, to reach what lies too deep for Lincheck's own search.
 *
 * <p>That search tries every schedule of n switches before any of n + 1, and counts a thread that
 * blocks as a switch, so in any practical time it places only the first few. Here each schedule
 * draws its own rate of preemption. Half of them also keep a preempted thread off the processor for
 * as long as another can run, after Burckhardt and others' probabilistic concurrency testing.
 */
final class RandomStrategy extends ManagedStrategy {
  private static final int[] STEPS_PER_PREEMPTION = {3, 6, 12, 25, 50};

  /** Treats every object as shared, so no schedule is lost to a wrong guess that one is not. */
  private final ObjectTracker objects = new BaseObjectTracker(true);

  private final MonitorTracker monitors = new ModelCheckingMonitorTracker();
  private final ParkingTracker parking = new ModelCheckingParkingTracker(true);
  private final SplittableRandom seeds;
  private final Map<Integer, Integer> lastPreempted = new HashMap<>();

  private long seed;
  private SplittableRandom random;
  private int stepsPerPreemption;
  private boolean stalling;
  private int preemptions;
  private boolean preempting;

  RandomStrategy(Runner runner, ManagedStrategySettings settings, TraceContext context, long seed) {
    super(runner, settings, false, context);
    seeds = new SplittableRandom(seed);
  }

  @Override
  public boolean nextInvocation() {
    seed = seeds.nextLong();
    return true;
  }

  /** Also runs before the replay that collects a failure's trace, which so makes the same draws. */
  @Override
  protected void initializeInvocation() {
    super.initializeInvocation();
    random = new SplittableRandom(seed);
    stepsPerPreemption = STEPS_PER_PREEMPTION[random.nextInt(STEPS_PER_PREEMPTION.length)];
    Dice.use(random.split());
    stalling = random.nextBoolean();
    lastPreempted.clear();
    preemptions = 0;
    preempting = false;
  }

  @Override
  protected void onSwitchPoint(int thread) {
    if (!getThreadScheduler().areAllThreadsFinishedOrAborted()) {
      unblockInterruptedThreads();
    }
  }

  @Override
  protected boolean shouldSwitch() {
    preempting = random.nextInt(stepsPerPreemption) == 0;
    return preempting;
  }

  @Override
  protected int chooseThread(int running) {
    List<Integer> candidates = new ArrayList<>(availableThreads(running));
    if (preempting) {
      lastPreempted.put(running, ++preemptions);
    }
    // A thread that yielded is available only when no other is. Now and then, pick it regardless.
    boolean wakeYielders = random.nextInt(preempting ? 2 : 4) == 0;
    preempting = false;
    if (wakeYielders) {
      for (int thread : getRegisteredThreads().keySet()) {
        if (thread != running && getThreadScheduler().isLiveLocked(thread)) {
          candidates.add(thread);
        }
      }
    }
    if (candidates.isEmpty()) {
      return -1;
    }
    if (stalling && !switchableThreads(running).isEmpty()) {
      int oldest =
          candidates.stream().map(this::lastPreempted).min(Comparator.naturalOrder()).get();
      if (random.nextInt(16) != 0) { // Not always, or two pollers could shut out a third thread.
        candidates.removeIf(thread -> lastPreempted(thread) != oldest);
      }
    }
    return candidates.get(random.nextInt(candidates.size()));
  }

  private int lastPreempted(int thread) {
    return lastPreempted.getOrDefault(thread, 0);
  }

  @Override
  protected ObjectTracker getObjectTracker() {
    return objects;
  }

  @Override
  protected MemoryTracker getMemoryTracker() {
    return null; // Every read sees the latest write, as in Lincheck's own search.
  }

  @Override
  protected MonitorTracker getMonitorTracker() {
    return monitors;
  }

  @Override
  protected ParkingTracker getParkingTracker() {
    return parking;
  }
}
