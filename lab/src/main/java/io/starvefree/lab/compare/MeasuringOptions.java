package io.starvefree.lab.compare;

import io.starvefree.lab.catalogue.Idle;
import io.starvefree.lab.cli.Times;
import io.starvefree.lab.cli.UsageException;
import io.starvefree.lab.compare.measure.Threads;
import io.starvefree.lab.compare.plan.Settings;
import io.starvefree.lab.workload.Work;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of {@code compare} that say how to measure. */
final class MeasuringOptions {
  enum Sweep {
    HOLD
  }

  @Option(
      names = "--sweep",
      paramLabel = "hold",
      description = "Say which lock to take at each hold time, spinning or blocking.")
  private @Nullable Sweep sweep;

  @Option(
      names = "--virtual",
      description = "Use virtual threads, 10000 by default in the loop. Needs JDK 21.")
  private boolean virtual;

  @Option(
      names = "--busy",
      paramLabel = "N",
      description = "Add threads that burn CPU and never touch the lock.")
  private int busy;

  @Option(
      names = "--rounds",
      paramLabel = "N",
      description = "Interleaved rounds, each with a new JVM for each lock. Default: 3.")
  private int rounds = 3;

  @Option(
      names = "--duration",
      paramLabel = "TIME",
      description =
          "The length of one measurement. Default: 150ms in the loop, 1s if cold, up to 10s for a request or a service, else 500ms.")
  private @Nullable Duration duration;

  @Option(
      names = "--warmup",
      paramLabel = "TIME",
      description = "Warm-up before each, repeated while the JIT is at work. Default: 80ms.")
  private @Nullable Duration warmup;

  @Option(
      names = "--cold",
      description =
          "A new JVM for each measurement, and no warm-up. With no load named, runs five of its own.")
  private boolean cold;

  @Option(
      names = "--timeout",
      paramLabel = "TIME",
      description = "How long threads get to finish before a lock counts as stuck. Default: 10s.")
  private Duration timeout = Duration.ofSeconds(10);

  @Option(
      names = "--latency",
      negatable = true,
      description = "Time the waits, in a pass of their own. Default: yes in the loop.")
  private @Nullable Boolean latency;

  @Option(
      names = "--jvm-arg",
      paramLabel = "OPTION",
      description = "An option for the measuring JVMs, as in --jvm-arg=-XX:+UseZGC. Repeatable.")
  private List<String> jvmArgs = new ArrayList<>();

  boolean isSweep() {
    return sweep != null;
  }

  boolean isCold() {
    return cold;
  }

  /** Checks the options and calibrates the work. */
  Settings settings(Idle idle, boolean program, long rate) {
    if (program) {
      refuseForProgram("--sweep", sweep != null);

      refuseForProgram("--latency", Boolean.TRUE.equals(latency));
    }
    if (cold && warmup != null) {
      throw new UsageException("--cold has no warm-up, so it cannot go with --warmup");
    }
    Duration burst = warmup == null ? Duration.ofMillis(cold ? 0 : 80) : warmup;
    int usualMillis = program ? 500 : 150;
    Duration length = duration == null ? Duration.ofMillis(cold ? 1_000 : usualMillis) : duration;
    UsageException.requireRange("--rounds", rounds, 1, 1_000);
    UsageException.requireRange("--busy", busy, 0, 1_000);
    Times.requireRange("--duration", length, "10ms", "1h");
    Times.requireRange("--warmup", burst, "0", "1h");
    Times.requireRange("--timeout", timeout, "100ms", "1h");
    int jdk = Runtime.version().feature();
    if (virtual && jdk < Threads.FIRST_JDK_WITH_VIRTUAL) {
      throw new UsageException(
          "--virtual needs JDK 21 or later, and this is JDK " + jdk + "; set JAVA_HOME");
    }
    boolean timed = latency == null ? !program : latency;
    if (rate > 0 && Boolean.FALSE.equals(latency)) {
      throw new UsageException("--rate times every wait, so it cannot go with --no-latency");
    }
    return new Settings(
        rounds,
        length.toNanos(),
        burst.toNanos(),
        timeout.toNanos(),
        timed,
        rate,
        idle,
        virtual,
        busy,
        jvmArgs,
        Work.nanosPerRound(),
        cold,
        duration == null && !cold);
  }

  private static void refuseForProgram(String option, boolean given) {
    if (given) {
      throw new UsageException(
          option + " is for the hot loop only, not for a set of loads or another --workload");
    }
  }
}
