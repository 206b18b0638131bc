package io.starvefree.agent;

import io.starvefree.agent.bridge.Hooks;
import io.starvefree.agent.jdk.Installer;
import io.starvefree.agent.meter.Places;
import io.starvefree.agent.meter.Rehearsal;
import io.starvefree.agent.report.Report;
import io.starvefree.agent.report.ReportFile;
import java.lang.instrument.Instrumentation;
import java.util.ArrayList;
import java.util.List;

/** Puts the agent's parts together. */
public final class Agent {
  private static final List<String> NEVER_COVERED =
      List.of(
          "synchronized blocks and methods",
          "StampedLock, and other synchronisers than ReentrantLock, ReentrantReadWriteLock and"
              + " Semaphore",
          "time in Condition.await, including taking the lock back",
          "locks that the JDK makes for itself, other than those of the blocking queues that the"
              + " program makes",
          "SynchronousQueue and LinkedTransferQueue, which have no lock",
          "locks that were deserialised, or made before the agent started",
          "what the program's shutdown hooks do after the last report");

  private volatile long startNanos;
  private final long calledAt;
  private final Options options;
  private final Places places;
  private final Installer installer;

  private Agent(Options options, Instrumentation instrumentation, long calledAt) {
    this.calledAt = calledAt;
    this.options = options;
    this.places = new Places(options);
    this.installer = new Installer(instrumentation, options.mode().swaps());
  }

  /**
   * Starts watching.
   *
   * @param calledAt when the JVM called the agent
   * @throws IllegalArgumentException if an option is bad or the report cannot be written
   */
  public static void start(String arguments, Instrumentation instrumentation, long calledAt)
      throws ClassNotFoundException, InterruptedException {
    Options options = Options.parse(arguments);
    ReportFile file = ReportFile.claim(options.out());
    Agent agent = new Agent(options, instrumentation, calledAt);
    var covered = agent.installer.install();
    Rehearsal.run(options.mode(), covered);
    file.keepUpToDate(agent::report);
    Hooks.connect(
        (kind, fair) -> covered.contains(kind) ? agent.places.probeFor(kind, fair) : null);
    agent.startNanos = System.nanoTime() - calledAt;
  }

  private Report report(boolean atExit) {
    List<String> notCovered = new ArrayList<>(NEVER_COVERED);
    notCovered.addAll(places.gaps());
    return new Report(
        Report.FORMAT_VERSION,
        Runtime.version().toString(),
        options.mode().label(),
        startNanos,
        System.nanoTime() - calledAt,
        atExit,
        options.skipNanos(),
        List.of(),
        places.rows(),
        notCovered,
        installer.failures());
  }
}
