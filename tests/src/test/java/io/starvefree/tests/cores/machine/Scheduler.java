package io.starvefree.tests.cores.machine;

import static io.starvefree.tests.cores.machine.SimulatedThread.NO_CORE;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Queue;

/**
 * The operating system: it puts threads on cores, and parks and wakes them. When there are too few
 * cores, threads take time slices from one run queue, in which those that have just woken go first.
 */
public final class Scheduler {
  public static final double FOR_EVER = Double.POSITIVE_INFINITY;

  private final Turns turns;
  private final Costs costs;
  private final Window window;

  private final BitSet idle = new BitSet();
  private final double[] idleFrom;
  private final Queue<SimulatedThread> woken = new ArrayDeque<>();
  private final Queue<SimulatedThread> preempted = new ArrayDeque<>();

  /** The time on cores inside the window, of the stays that have ended. */
  private double processorTime;

  Scheduler(Turns turns, int cores, Costs costs, Window window) {
    this.turns = turns;
    this.costs = costs;
    this.window = window;
    idle.set(0, cores);
    idleFrom = new double[cores];
  }

  /** Keeps the current thread busy for so much processor time. */
  public void spend(double time) {
    SimulatedThread thread = turns.current;
    thread.clock += time;
    if (thread.clock >= thread.sliceEnd) {
      if (turns.initialisers == 0) {
        finishInLaterSlices(thread);
      } else if (thread.clock >= window.end() + Costs.TIME_SLICE) {
        turns.fail("a static initialiser threw, or never ended");
      }
    }
  }

  private void finishInLaterSlices(SimulatedThread thread) {
    while (thread.clock >= thread.sliceEnd) {
      double remaining = thread.clock - thread.sliceEnd;
      thread.clock = thread.sliceEnd;
      thread.sliceEnd += Costs.TIME_SLICE;
      giveWay(thread);
      thread.clock += remaining;
    }
  }

  public void yieldCore() {
    spend(Costs.YIELD);
    if (turns.initialisers == 0) {
      giveWay(turns.current);
    }
  }

  /** Goes to the back of the run queue, if anyone is in it. */
  private void giveWay(SimulatedThread thread) {
    turns.await();
    if (!woken.isEmpty() || !preempted.isEmpty()) {
      leaveCore(thread);
      preempted.add(thread);
      turns.suspendUntil(FOR_EVER);
    }
  }

  /** Parks the current thread, for a positive time or {@link #FOR_EVER}. */
  public void park(double limit) {
    SimulatedThread thread = turns.current;
    turns.await();
    if (thread.hasPermit || turns.initialisers > 0) {
      thread.hasPermit = false;
      spend(costs.miss());
      return;
    }
    double timeout = thread.clock + limit + Costs.TIMER_SLACK + costs.wakeUp();
    thread.parked = true;
    leaveCore(thread);
    turns.suspendUntil(timeout);
    thread.parked = false;
    takeCore();
    thread.hasPermit = false;
  }

  /** Only waking a sleeper takes a system call. */
  public void unpark(SimulatedThread target) {
    turns.await();
    if (target.parked) {
      target.parked = false;
      turns.resumeAt(target, Math.min(target.clock, turns.current.clock + costs.wakeUp()));
      spend(costs.unpark());
    } else {
      target.hasPermit = true;
      spend(costs.miss());
    }
  }

  /** Puts the current thread on a core, if possible its last one, or has it wait for one. */
  void takeCore() {
    SimulatedThread thread = turns.current;
    int core = idle.get(thread.lastCore) ? thread.lastCore : idle.nextSetBit(0);
    if (core == NO_CORE) {
      woken.add(thread);
      turns.suspendUntil(FOR_EVER);
    } else {
      idle.clear(core);
      thread.clock = Math.max(thread.clock, idleFrom[core]);
      seat(thread, core, thread.clock);
    }
  }

  private void leaveCore(SimulatedThread thread) {
    int core = thread.core;
    double freeAt = thread.clock + costs.park();
    processorTime += window.overlap(thread.onCoreSince, freeAt);
    thread.core = NO_CORE;
    SimulatedThread next = woken.isEmpty() ? preempted.poll() : woken.poll();
    if (next == null) {
      idle.set(core);
      idleFrom[core] = freeAt;
    } else {
      seat(next, core, freeAt);
      turns.resumeAt(next, freeAt);
    }
  }

  private static void seat(SimulatedThread thread, int core, double time) {
    thread.core = core;
    thread.lastCore = core;
    thread.onCoreSince = time;
    thread.sliceEnd = time + Costs.TIME_SLICE;
  }

  /** The time that the threads have spent on cores inside the window, once the run is over. */
  double processorTime(Iterable<SimulatedThread> threads) {
    double total = processorTime;
    for (SimulatedThread thread : threads) {
      if (thread.core != NO_CORE) {
        total += window.overlap(thread.onCoreSince, window.end());
      }
    }
    return total;
  }
}
