package io.starvefree.agent;

import io.starvefree.agent.bridge.Hooks;
import io.starvefree.agent.jdk.Installer;
import io.starvefree.agent.meter.Places;
import io.starvefree.agent.meter.Rehearsal;
import io.starvefree.agent.meter.Sampler;
import io.starvefree.agent.report.Report;
import io.starvefree.agent.report.ReportFile;
import java.lang.instrument.Instrumentation;
import java.util.ArrayList;
import java.util.List;

/** Puts the agent's parts together. */
public final class Agent {
  private static final List<String> NEVER_COVERED =
      List.of(
          "the waits of virtual threads, except for a ReentrantLock, ReentrantReadWriteLock or"
              + " Semaphore",
          "time spent spinning, sleeping, on input and output, or in an executor's queue");
  private static final String UNSAMPLED =
      "holders, monitors, pools and all other sampled waits, since this JVM lacks the module"
          + " java.management";

  private static final boolean SAMPLES =
      ModuleLayer.boot().findModule("java.management").isPresent();

  private volatile long startNanos;
  private final long calledAt;
  private final Options options;
  private final Places places;
  private final Installer installer;

  private Agent(Options options, Installer installer, long calledAt) {
    this.calledAt = calledAt;
    this.options = options;
    this.places = new Places(options);
    this.installer = installer;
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
    Installer installer = new Installer(instrumentation, options.mode().swaps());
    var covered = installer.install();
    Rehearsal.run(options.mode(), covered);
    if (SAMPLES) {
      // Loads the sampler's classes before the program starts, even if the start is skipped.
      Sampler.of(new Places(Options.parse(""))).sample();
    }
    Agent agent = new Agent(options, installer, calledAt);
    file.keepUpToDate(agent::report);
    Hooks.connect(
        (kind, fair) -> covered.contains(kind) ? agent.places.probeFor(kind, fair) : null);
    if (SAMPLES) {
      ReportFile.thread(Sampler.of(agent.places)).start();
    }
    agent.startNanos = System.nanoTime() - calledAt;
  }

  private Report report(boolean atExit) {
    List<String> notCovered = new ArrayList<>(NEVER_COVERED);
    if (!SAMPLES) {
      notCovered.add(UNSAMPLED);
    }
    notCovered.addAll(places.gaps());
    Places.Findings findings = places.findings();
    return new Report(
        Report.FORMAT_VERSION,
        Runtime.version().toString(),
        options.mode().label(),
        startNanos,
        System.nanoTime() - calledAt,
        atExit,
        options.skipNanos(),
        findings.losses(),
        findings.rows(),
        notCovered,
        installer.failures());
  }
}
