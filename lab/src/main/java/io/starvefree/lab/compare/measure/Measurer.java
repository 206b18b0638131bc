package io.starvefree.lab.compare.measure;

import io.starvefree.lab.catalogue.LockEntry;
import io.starvefree.lab.child.Child;
import io.starvefree.lab.compare.measure.Job.Pass;
import io.starvefree.lab.compare.measure.Measurement.Counts;
import io.starvefree.lab.compare.plan.Cell;
import io.starvefree.lab.compare.plan.Demand;
import io.starvefree.lab.compare.plan.Effort;
import io.starvefree.lab.compare.plan.Settings;
import io.starvefree.lab.report.Json;
import io.starvefree.lab.workload.RequestKind;
import io.starvefree.lab.workload.Shape;
import io.starvefree.lab.workload.Work;
import io.starvefree.lab.workload.Worker;
import io.starvefree.lab.workload.Workload;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The child JVM of {@code compare}. It sees one lock only, so no other lock shapes its code.
 *
 * <p>Warm-up comes in bursts, with a pause after each. With many threads on few processors the
 * JIT's own threads get almost no time, and the pauses are when they catch up.
 */
public final class Measurer {
  /**
   * Sent for each burst and each step of a search, so that the parent's time limit need cover only
   * one.
   */
  static final String HEARTBEAT = "";

  /** Keeps the measured loop and the work methods of their own, whatever calls them. */
  static final List<String> JVM_OPTIONS =
      List.of(
          "-XX:CompileCommand=quiet",
          "-XX:CompileCommand=dontinline," + Worker.class.getName() + "::runBatch",
          "-XX:CompileCommand=dontinline," + Work.class.getName() + "::spinApart");

  private static final int MOST_BURSTS = 5;
  private static final long QUIET_COMPILE_MILLIS = 10;

  /** Fewer operations than this leave the lock's code short of the optimising compiler. */
  private static final long ENOUGH_OPERATIONS = 50_000;

  /** The process's CPU clock ticks every 10 ms, so a shorter pause could not show it at rest. */
  private static final long PAUSE_MILLIS = 21;

  private static final long TICK_NANOS = 10_000_000;
  private static final int MOST_PAUSES = 25;

  /** A load shaped like a program runs this many warm-ups long first, for its line to form. */
  private static final int LEAD_IN_WARMUPS = 3;

  /** A cold measurement starts this long after its threads. */
  public static final long COLD_LEAD_IN_NANOS = 300_000_000;

  /** A method reaches the optimising compiler only by running again after the quick one. */
  private static final int COMPILER_TIERS = 2;

  /** A service of next to no work is driven no faster than this. */
  private static final long HIGHEST_RATE = 20_000_000;

  /** Loads that agree in these run the same code. */
  private record Code(
      Workload workload, @Nullable RequestKind request, boolean skewed, boolean permits) {}

  private final LockEntry lock;
  private final Settings settings;
  private final Set<Code> primed = new HashSet<>();

  private Measurer(Job job) {
    this.lock = job.lock().entry();
    this.settings = job.settings();
  }

  public static void main(String[] args) throws InterruptedException {
    Job job = Json.read(args[0], Job.class);
    Measurer measurer = new Measurer(job);
    for (Pass pass : job.passes()) {
      Measurement result =
          job.settings().cold()
              ? measurer.measureCold(pass)
              : pass.cell().isSearch() ? measurer.search(pass.cell()) : measurer.measure(pass);
      Child.send(Json.write(result));
      if (result.counts() == null) {
        return; // Stuck threads would spoil the next pass, so the parent starts another JVM.
      }
    }
  }

  /**
   * Gets the harness's own loading and compiling out of the way, none of which takes the lock, so
   * that the JIT is idle when the threads start.
   */
  private Measurement measureCold(Pass pass) throws InterruptedException {
    Trial trial = trial(pass);
    Meters.load();
    for (int tier = 0; tier < COMPILER_TIERS; tier++) {
      Work.exercise(pass.cell().mix());
      awaitRest();
    }
    return trial.run(COLD_LEAD_IN_NANOS, settings.durationOf(pass.cell()));
  }

  private Measurement measure(Pass pass) throws InterruptedException {
    Measurement fault = warmUp(pass);
    return fault == null ? measureWarm(pass) : fault;
  }

  private Measurement search(Cell cell) throws InterruptedException {
    double ceiling = Math.min(new Demand(cell).ceiling(), HIGHEST_RATE);
    Measurement fault = warmUp(new Pass(cell.at((long) Math.ceil(ceiling / 2)), false));
    return fault != null
        ? fault
        : Search.run(
            cell,
            ceiling,
            step -> {
              Child.send(HEARTBEAT);
              return measureWarm(new Pass(step, false));
            });
  }

  /** Gives null, or the result of a burst that went wrong. */
  private @Nullable Measurement warmUp(Pass pass) throws InterruptedException {
    long warmup = settings.warmupNanos();
    if (pass.cell().isProgram() && warmup > 0 && isFirstToPrime(pass)) {
      Measurement result = prime(pass);
      if (result.counts() == null) {
        return result;
      }
    }
    long giveUp = System.nanoTime() + warmup + Math.max(2 * warmup, settings.timeoutNanos() / 4);
    for (int burst = 0; burst < MOST_BURSTS && warmup > 0; burst++) {
      long compiled = Meters.compileMillis();
      Measurement result = burst(trial(pass));
      Counts counts = result.counts();
      if (counts != null && counts.operations() < ENOUGH_OPERATIONS && isFirstToPrime(pass)) {
        result = burst(brisk(pass));
      }
      if (result.counts() == null) {
        return result;
      }
      if (Meters.compileMillis() - compiled <= QUIET_COMPILE_MILLIS
          || System.nanoTime() - giveUp > 0) {
        break;
      }
    }
    return null;
  }

  private Measurement measureWarm(Pass pass) throws InterruptedException {
    long warmup = settings.warmupNanos();
    long leadIn = pass.cell().isProgram() ? LEAD_IN_WARMUPS * warmup : warmup / 4;
    // Requests that take long are not all under way until one has had the time to end.
    return trial(pass)
        .run(
            pass.cell().isService() ? Math.max(leadIn, pass.cell().operationNanos()) : leadIn,
            settings.durationOf(pass.cell()));
  }

  private boolean isFirstToPrime(Pass pass) {
    Shape shape = pass.cell().shape();
    return primed.add(
        new Code(shape.workload(), shape.request(), shape.skewed(), shape.permits() > 0));
  }

  /** Runs a load without its work until its code is hot, which with the work could take seconds. */
  private Measurement prime(Pass pass) throws InterruptedException {
    long operations = 0;
    for (int burst = 1; ; burst++) {
      Measurement result = burst(brisk(pass));
      Counts counts = result.counts();
      if (counts == null) {
        return result;
      }
      operations += counts.operations();
      if (operations >= ENOUGH_OPERATIONS || burst == MOST_BURSTS) {
        return result;
      }
    }
  }

  private Measurement burst(Trial trial) throws InterruptedException {
    long leadIn = settings.warmupNanos() / 4;
    Measurement result = trial.run(leadIn, settings.warmupNanos() - leadIn);
    Child.send(HEARTBEAT);
    awaitRest();
    return result;
  }

  private Trial trial(Pass pass) {
    return new Trial(lock, settings, pass.cell(), pass.timed());
  }

  /** Gives a trial that runs the same code as a slow one, many more times a second. */
  private Trial brisk(Pass slow) {
    Shape shape = slow.cell().shape();
    Cell cell =
        new Cell(
            Math.min(slow.cell().threads(), 2),
            slow.cell().writePercent(),
            new Effort(Work.STANDARD_HOLD, 0),
            new Effort(Work.STANDARD_THINK, 0),
            shape.workload() == Workload.QUEUE ? Shape.queue(1, 1, shape.capacity()) : shape);
    return new Trial(lock, settings, cell.isService() ? cell.at(HIGHEST_RATE) : cell, slow.timed());
  }

  /** Waits until the JVM uses next to no processor time, which means that the JIT has caught up. */
  private static void awaitRest() throws InterruptedException {
    for (int pause = 0; pause < MOST_PAUSES; pause++) {
      long before = Meters.cpuNanos();
      Thread.sleep(PAUSE_MILLIS);
      if (Meters.cpuNanos() - before <= TICK_NANOS) {
        return;
      }
    }
  }
}
