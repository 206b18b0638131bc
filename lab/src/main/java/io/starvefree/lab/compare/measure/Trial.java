package io.starvefree.lab.compare.measure;

import static java.util.concurrent.TimeUnit.NANOSECONDS;

import io.starvefree.lab.catalogue.LockEntry;
import io.starvefree.lab.cli.Times;
import io.starvefree.lab.compare.measure.Measurement.Counts;
import io.starvefree.lab.compare.plan.Cell;
import io.starvefree.lab.compare.plan.Settings;
import io.starvefree.lab.workload.Load;
import io.starvefree.lab.workload.ProgramWorker;
import io.starvefree.lab.workload.Requester;
import io.starvefree.lab.workload.Work;
import io.starvefree.lab.workload.Worker;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Phaser;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * One run of one cell on a new lock: start the threads, let them reach their stride, measure, stop.
 *
 * <p>The calling thread samples the threads' counters at each end of the measurement, so they run
 * the same compiled code throughout.
 */
final class Trial {
  /** A lock crawls when an operation takes this much longer than ten times its own work. */
  private static final long CRAWL_NANOS = 1_000_000;

  private final Settings settings;
  private final Cell cell;
  private final Load load;
  private final List<? extends Worker> workers;

  /** The workers whose operations make the throughput. */
  private final List<? extends Worker> counted;

  private final List<Thread> threads = new ArrayList<>();
  private final List<Thread> busyThreads = new ArrayList<>();
  private final Phaser gate;
  private final CountDownLatch awake;
  private final CountDownLatch finished;
  private final AtomicReference<@Nullable Throwable> thrown = new AtomicReference<>();
  private volatile boolean over;

  Trial(LockEntry lock, Settings settings, Cell cell, boolean timed) {
    this.settings = settings;
    this.cell = cell;
    load =
        Load.of(
            lock, settings.idle(), cell.shape(), cell.mix(), cell.threads(), timed, cell.rate());
    workers = load.workers();
    counted = workers.stream().filter(worker -> !(worker instanceof Requester)).toList();
    gate = new Phaser(workers.size());
    awake = new CountDownLatch(workers.size());
    finished = new CountDownLatch(workers.size());
  }

  /** Runs the trial. If the result has no counts, threads may be left running. */
  Measurement run(long leadInNanos, long durationNanos) throws InterruptedException {
    if (!start()) {
      return Measurement.unfinished(
          Status.CRAWLING, "its threads had not all started after " + timeout());
    }
    NANOSECONDS.sleep(leadInNanos);
    Counts counts = measure(durationNanos);
    Measurement stuck = stop();
    // A wrong result comes first, because spoilt data can make a thread throw or hang.
    for (Worker worker : workers) {
      String mistake = worker.mistake();
      if (mistake != null) {
        return Measurement.unfinished(Status.BROKEN, mistake);
      }
    }
    Throwable error = thrown.get();
    if (error != null) {
      return Measurement.unfinished(Status.FAILED, "threw " + error);
    } else if (stuck != null) {
      return stuck;
    } else if (!load.addsUp().getAsBoolean()) {
      return Measurement.unfinished(Status.BROKEN, load.otherwise());
    }
    Waits waits = Waits.of(workers);
    return crawled(counts)
        ? new Measurement(
            Status.CRAWLING, "over 1ms an operation", counts, waits, longestOperation(counts))
        : new Measurement(Status.OK, "", counts, waits, longestOperation(counts));
  }

  private @Nullable Long longestOperation(Counts counts) {
    long longest = 0;
    for (Worker worker : workers) {
      if (worker instanceof ProgramWorker<?> program) {
        longest = Math.max(longest, program.longestOperation());
      }
    }
    // The workers hear of the end a moment after it.
    return cell.isProgram() && !cell.isService() ? Math.min(longest, counts.nanos()) : null;
  }

  private boolean start() throws InterruptedException {
    ThreadFactory factory = Threads.factory(settings.virtual());
    for (Worker worker : workers) {
      Thread thread = factory.newThread(() -> serve(worker));
      threads.add(thread);
      thread.start();
    }
    boolean started =
        settings.virtual() ? awaitGate() : awake.await(settings.timeoutNanos(), NANOSECONDS);
    for (int count = 0; count < settings.busy(); count++) {
      Thread thread = Threads.daemon(this::keepBusy);
      busyThreads.add(thread);
      thread.start();
    }
    return started;
  }

  private boolean awaitGate() throws InterruptedException {
    long deadline = System.nanoTime() + settings.timeoutNanos();
    while (gate.getPhase() == 0 && deadline - System.nanoTime() > 0) {
      Thread.sleep(1);
    }
    return gate.getPhase() > 0;
  }

  /**
   * Every thread runs as far as the gate before any goes on. Platform threads then yield until all
   * have woken, or the first ones would work through whole time slices ahead of the last. Virtual
   * threads must not: a yielding one can keep its carrier from those that have yet to wake.
   */
  @SuppressWarnings("ThreadPriorityCheck")
  private void serve(Worker worker) {
    try {
      gate.arriveAndAwaitAdvance();
      awake.countDown();
      while (!settings.virtual() && awake.getCount() > 0) {
        Thread.yield();
      }
      worker.run();
    } catch (RuntimeException | Error e) {
      thrown.compareAndSet(null, e);
    } finally {
      finished.countDown();
    }
  }

  private void keepBusy() {
    long state = 1;
    while (!over && state != 0) {
      state = Work.spin(state, 1_000);
    }
  }

  private Counts measure(long durationNanos) throws InterruptedException {
    long[] before = new long[counted.size()];
    long[] after = new long[counted.size()];
    long[] others = Meters.otherThreads();
    long bytesBefore = Meters.allocatedBytes(others);
    long cpuBefore = Meters.cpuNanos() - Meters.cpuNanos(busyThreads);
    // The clock is read outside both samples, so a slow sample cannot flatter the lock.
    long start = System.nanoTime();
    sample(before);
    for (Worker worker : workers) {
      worker.startMeasuring(start);
    }
    NANOSECONDS.sleep(durationNanos);
    sample(after);
    long nanos = System.nanoTime() - start;
    for (Worker worker : workers) {
      worker.stopMeasuring(start + nanos);
    }
    long cpu = Meters.cpuNanos() - Meters.cpuNanos(busyThreads) - cpuBefore;
    long bytes = Meters.allocatedBytes(others) - bytesBefore;

    long operations = 0;
    int starved = 0;
    for (int index = 0; index < after.length; index++) {
      operations += after[index] - before[index];
      starved += after[index] == before[index] ? 1 : 0;
    }
    return new Counts(operations, nanos, Math.max(0, cpu), Math.max(0, bytes), starved);
  }

  private void sample(long[] operations) {
    for (int index = 0; index < operations.length; index++) {
      operations[index] = counted.get(index).operations();
    }
  }

  /** Stops the threads. Gives null once they have all finished, or else says why they have not. */
  private @Nullable Measurement stop() throws InterruptedException {
    for (Worker worker : workers) {
      worker.stop();
    }
    over = true;
    if (cell.rate() > 0 || cell.sleepNanos() > 0) {
      threads.forEach(LockSupport::unpark);
    }
    if (finished.await(settings.timeoutNanos() / 2, NANOSECONDS)) {
      return null;
    }
    long leftAtHalfTime = finished.getCount();
    if (finished.await(settings.timeoutNanos() / 2, NANOSECONDS)) {
      return null;
    }
    long left = finished.getCount();
    return Measurement.unfinished(
        left == leftAtHalfTime ? Status.HUNG : Status.CRAWLING,
        left
            + " of "
            + Cell.plural(workers.size(), "thread")
            + " still in one operation after "
            + timeout());
  }

  private boolean crawled(Counts counts) {
    double allowed = CRAWL_NANOS + 10.0 * (double) cell.operationNanos();
    return cell.rate() == 0
        && (double) counts.nanos() > allowed * (double) Math.max(1, counts.operations());
  }

  private String timeout() {
    return Times.format((double) settings.timeoutNanos());
  }
}
