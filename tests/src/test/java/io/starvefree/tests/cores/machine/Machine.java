package io.starvefree.tests.cores.machine;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** A simulated machine, good for one run. A JVM runs one at a time, on one real thread. */
public final class Machine {
  private static final int JDK_NEEDED = 25;

  /** The machine that rewritten code is running on. */
  private static Machine running;

  public final int cores;
  public final Scheduler scheduler;

  private final Costs costs;
  private final Window window;
  private final Turns turns;
  private final Heap heap = new Heap();
  private final MissLedger ledger = new MissLedger();
  private final List<SimulatedThread> threads = new ArrayList<>();

  public Machine(int cores, Costs costs, Window window) {
    this.cores = cores;
    this.costs = costs;
    this.window = window;
    turns = new Turns(window.end());
    scheduler = new Scheduler(turns, cores, costs, window);
  }

  /** Says what this JVM lacks, if it cannot run a machine. */
  public static Optional<String> unmetNeed() {
    int release = Runtime.version().feature();
    if (release < JDK_NEEDED) {
      return Optional.of("the model needs JDK " + JDK_NEEDED + ", and this is JDK " + release);
    }
    return Stream.of("jdk.internal.vm", "jdk.internal.misc")
        .filter(name -> !Object.class.getModule().isExported(name, Machine.class.getModule()))
        .map(name -> "the model needs --add-exports java.base/" + name + "=ALL-UNNAMED")
        .findFirst();
  }

  public static Machine running() {
    return running;
  }

  /** Makes this the running machine, and runs rewritten code on it before any thread starts. */
  public <T> T setUp(Supplier<T> code) {
    running = this;
    turns.current = new SimulatedThread(1, () -> {});
    enterInitialiser();
    T result = code.get();
    leaveInitialiser();
    return result;
  }

  /** Adds a thread, whose body must never end. */
  public void addThread(Runnable body) {
    SimulatedThread thread =
        new SimulatedThread(
            threads.size() + 2,
            () -> {
              scheduler.takeCore();
              body.run();
            });
    threads.add(thread);
    turns.resumeAt(thread, now());
  }

  /** Runs the threads to the end of the window, or throws {@link ModelFailure}. */
  public void run() {
    turns.run();
  }

  /**
   * Charges the current thread for an access that it is about to make. A static field's object is
   * its class.
   */
  public void access(Object object, long offset, Access access) {
    if (turns.initialisers > 0) {
      return;
    }
    SimulatedThread thread = turns.current;
    CacheLine line = heap.lineAt(object, offset, thread.core);
    // Another core needs a whole miss to take a line away, so a hit may run that far out of turn.
    // This spares most changes of thread, which are what a run's real time goes on.
    if (thread.clock > turns.horizon + costs.miss() || !isHit(thread, line, access)) {
      turns.await();
      if (!isHit(thread, line, access)) {
        double arrival = line.fetch(thread.core, access, thread.clock, costs.miss());
        if (window.contains(thread.clock)) {
          ledger.add(object, offset, arrival - thread.clock);
        }
        thread.clock = arrival;
        thread.lastFetch.note(line, access, arrival);
        turns.await();
      }
    }
    scheduler.spend(access.costOfHit);
  }

  private static boolean isHit(SimulatedThread thread, CacheLine line, Access access) {
    return line.isHit(thread.core, access) || thread.lastFetch.allows(line, access, thread.clock);
  }

  /** Lets every thread whose clock is earlier catch up with the current one. */
  public void awaitTurn() {
    turns.await();
  }

  /** Until the matching call to leave, no other thread runs, and memory costs nothing. */
  public void enterInitialiser() {
    turns.initialisers++;
  }

  public void leaveInitialiser() {
    turns.initialisers--;
  }

  /** Ends the run, from one of its threads. Does not return. */
  public void fail(String reason) {
    turns.fail(reason);
  }

  public SimulatedThread currentThread() {
    return turns.current;
  }

  /** The current thread's clock. */
  public double now() {
    return turns.current.clock;
  }

  /** An identity hash code that is the same in every run. */
  public int hashCodeOf(Object object) {
    return heap.hashCodeOf(object);
  }

  public double processorTime() {
    return scheduler.processorTime(threads);
  }

  public List<MissLedger.Entry> misses() {
    return ledger.entries();
  }
}
