package io.starvefree.tests.cores;

import static io.starvefree.tests.cores.Times.MICROSECOND;

import io.starvefree.tests.cores.Doors.Door;
import io.starvefree.tests.cores.machine.Access;
import io.starvefree.tests.cores.machine.Costs;
import io.starvefree.tests.cores.machine.Layout;
import io.starvefree.tests.cores.machine.Machine;
import io.starvefree.tests.cores.machine.ModelFailure;
import io.starvefree.tests.cores.machine.Window;
import io.starvefree.tests.cores.rewriting.Rewriter;
import io.starvefree.tests.cores.rewriting.RewritingLoader;
import java.util.SplittableRandom;
import java.util.function.Function;

/** One run of one lock under one load, on a machine of its own. */
final class Trial {
  /** Stands for what the lock guards: one cache line, which each holder reads or writes. */
  private static final class Guarded {
    @SuppressWarnings("UnusedVariable") // Only its place in memory matters.
    long data;
  }

  private static final long DATA_OFFSET = Layout.offset(Layout.field(Guarded.class, "data"));

  private final Load load;
  private final RunOptions options;
  private final Window window;
  private final Machine machine;
  private final Doors doors;
  private final Guarded guarded = new Guarded();
  private final Room room;
  private final Waits waits;
  private final Waits callerWaits;
  private long operations;

  Trial(Load load, Contender contender, RunOptions options, Rewriter rewriter) {
    this.load = load;
    this.options = options;
    double duration = options.durationOf(load);
    double warmUp = duration / 4;
    window = new Window(warmUp, warmUp + duration);
    Costs costs = new Costs(load.miss(), options.park, options.unpark, load.wakeUp());
    machine = new Machine(load.cores(), costs, window);
    doors = machine.setUp(() -> rewritten(contender, rewriter).apply(load));
    room = new Room(load);
    waits = new Waits(load.threads(), window);
    callerWaits = new Waits(load.threads(), window);
  }

  @SuppressWarnings({"unchecked", "EnumOrdinal"}) // The copy is of the same enum.
  private static Function<Load, Doors> rewritten(Contender contender, Rewriter rewriter) {
    Class<?> copy = RewritingLoader.freshCopyOf(Contender.class, rewriter);
    return (Function<Load, Doors>) copy.getEnumConstants()[contender.ordinal()];
  }

  Figures run() {
    SplittableRandom seeds = new SplittableRandom(options.seed);
    for (int index = 0; index < load.threads(); index++) {
      int thread = index;
      SplittableRandom random = seeds.split();
      boolean isCaller = options.caller && thread == 0;
      machine.addThread(
          isCaller ? () -> callNowAndThen(thread, random) : () -> loop(thread, random));
    }
    machine.run();
    if (operations == 0) {
      throw new ModelFailure("no operation ended in the time measured");
    }
    return new Figures(
        operations,
        window.end() - window.start(),
        waits.finish(),
        callerWaits.finish(),
        machine.processorTime(),
        machine.misses());
  }

  private void loop(int thread, SplittableRandom random) {
    // Threads start spread over a whole cycle, and not in a crowd.
    machine.scheduler.spend(load.think() * random.nextDouble());
    while (true) {
      boolean writes = random.nextDouble(100) < load.writePercent();
      boolean stalls = random.nextDouble() * options.stallOneIn < 1;
      visit(thread, writes, load.hold() + (stalls ? options.stall : 0), waits);
      if (window.contains(machine.now())) {
        operations++;
      }
      machine.scheduler.spend(load.think() * random.nextDouble(0.5, 1.5));
    }
  }

  private void callNowAndThen(int thread, SplittableRandom random) {
    while (true) {
      machine.scheduler.park(random.nextDouble(100, 500) * MICROSECOND);
      visit(thread, true, 0, callerWaits);
    }
  }

  private void visit(int thread, boolean writes, double hold, Waits timer) {
    Door door = writes ? doors.write() : doors.read();
    timer.begin(thread, machine.now());
    door.enter().run();
    timer.end(thread, machine.now());
    room.enter(writes);
    machine.access(guarded, DATA_OFFSET, writes ? Access.WRITE : Access.READ);
    machine.scheduler.spend(hold);
    // The others must run during the hold, or none could be caught inside.
    machine.awaitTurn();
    room.leave(writes);
    door.leave().run();
  }
}
