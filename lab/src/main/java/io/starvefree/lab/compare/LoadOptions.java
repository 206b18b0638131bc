package io.starvefree.lab.compare;

import io.starvefree.lab.catalogue.Idle;
import io.starvefree.lab.cli.Times;
import io.starvefree.lab.cli.UsageException;
import io.starvefree.lab.workload.Work;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of {@code compare} that say what load to apply and how to measure it. */
final class LoadOptions {
  private static final int MOST_PLATFORM_THREADS = 10_000;
  private static final int MOST_VIRTUAL_THREADS = 50_000;

  /** A job goes to its JVM as one argument, which Linux limits to 128 kB. */
  private static final int MOST_CELLS = 400;

  private static final Pattern RATE = Pattern.compile("(\\d{1,10}(?:\\.\\d+)?)([km]?)");
  private static final List<String> SWEPT_HOLDS =
      List.of("0", "100ns", "1us", "10us", "100us", "1ms");

  enum Sweep {
    HOLD
  }

  @Option(
      names = "--threads",
      split = ",",
      paramLabel = "N",
      description = "Thread counts. Default: 1,2,8,64.")
  private @Nullable List<String> threads;

  @Option(
      names = "--write-percent",
      split = ",",
      paramLabel = "N",
      description = "Shares of operations that write. Default: 10.")
  private @Nullable List<String> writePercents;

  @Option(
      names = "--hold",
      split = ",",
      paramLabel = "WORK",
      description = "Work inside the lock: times (0, 15ns, 1us) or xorshift rounds. Default: 8r.")
  private @Nullable List<String> holds;

  @Option(
      names = "--think",
      split = ",",
      paramLabel = "WORK",
      description = "Work between operations, likewise. Default: 16r.")
  private @Nullable List<String> thinks;

  @Option(
      names = "--sweep",
      paramLabel = "hold",
      description = "Find the hold time at which blocking overtakes spinning.")
  private @Nullable Sweep sweep;

  @Option(
      names = "--rate",
      paramLabel = "N",
      description =
          "Open loop: operations a second in all (50000, 200k, 1.5M), with waits timed from when each was due.")
  private @Nullable String rate;

  @Option(names = "--virtual", description = "Use virtual threads, 10000 by default. Needs JDK 21.")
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
      description = "The length of one measurement. Default: 150ms.")
  private Duration duration = Duration.ofMillis(150);

  @Option(
      names = "--warmup",
      paramLabel = "TIME",
      description = "Warm-up before each, repeated while the JIT is at work. Default: 80ms.")
  private Duration warmup = Duration.ofMillis(80);

  @Option(
      names = "--timeout",
      paramLabel = "TIME",
      description = "How long threads get to finish before a lock counts as stuck. Default: 10s.")
  private Duration timeout = Duration.ofSeconds(10);

  @Option(
      names = "--latency",
      negatable = true,
      description = "Time the waits, in a pass of their own. Default: yes, except in a sweep.")
  private @Nullable Boolean latency;

  @Option(
      names = "--jvm-arg",
      paramLabel = "OPTION",
      description = "An option for the measuring JVMs, as in --jvm-arg=-XX:+UseZGC. Repeatable.")
  private List<String> jvmArgs = new ArrayList<>();

  boolean isSweep() {
    return sweep != null;
  }

  /** Checks the options and calibrates the work. */
  Settings settings(Idle idle) {
    UsageException.requireRange("--rounds", rounds, 1, 1_000);
    UsageException.requireRange("--busy", busy, 0, 1_000);
    Times.requireRange("--duration", duration, "10ms", "1h");
    Times.requireRange("--warmup", warmup, "0", "1h");
    Times.requireRange("--timeout", timeout, "100ms", "1h");
    int jdk = Runtime.version().feature();
    if (virtual && jdk < Threads.FIRST_JDK_WITH_VIRTUAL) {
      throw new UsageException(
          "--virtual needs JDK 21 or later, and this is JDK " + jdk + "; set JAVA_HOME");
    }
    boolean timed = latency == null ? sweep == null || rate != null : latency;
    if (rate != null && !timed) {
      throw new UsageException("--rate times every wait, so it cannot go with --no-latency");
    }
    return new Settings(
        rounds,
        duration.toNanos(),
        warmup.toNanos(),
        timeout.toNanos(),
        timed,
        rate == null ? 0 : parseRate(rate),
        idle,
        virtual,
        busy,
        jvmArgs,
        Work.nanosPerRound());
  }

  /** Gives every combination, fewest threads first, so that uncontended code is measured fresh. */
  List<Cell> cells(double nanosPerRound) {
    int mostThreads = virtual ? MOST_VIRTUAL_THREADS : MOST_PLATFORM_THREADS;
    List<Integer> counts = numbers("--threads", threads, defaultThreads(), 1, mostThreads);
    List<Integer> writes = numbers("--write-percent", writePercents, List.of(10), 0, 100);
    List<String> defaultHolds = isSweep() ? SWEPT_HOLDS : List.of(Work.STANDARD_HOLD + "r");
    List<Effort> inside = efforts("--hold", holds == null ? defaultHolds : holds, nanosPerRound);
    List<Effort> outside =
        efforts(
            "--think", thinks == null ? List.of(Work.STANDARD_THINK + "r") : thinks, nanosPerRound);
    if (isSweep() && inside.size() < 2) {
      throw new UsageException("--sweep hold needs at least two values of --hold");
    }
    long total = (long) counts.size() * writes.size() * inside.size() * outside.size();
    UsageException.requireRange(
        "the number of combinations of --threads, --write-percent, --hold and --think",
        total,
        1,
        MOST_CELLS);
    List<Cell> cells = new ArrayList<>();
    for (int count : counts) {
      for (int writePercent : writes) {
        for (Effort hold : inside) {
          outside.forEach(think -> cells.add(new Cell(count, writePercent, hold, think)));
        }
      }
    }
    return cells;
  }

  private List<Integer> defaultThreads() {
    int processors = Math.max(2, Runtime.getRuntime().availableProcessors());
    if (virtual) {
      return List.of(10_000);
    }
    return isSweep() ? List.of(processors, 4 * processors) : List.of(1, 2, 8, 64);
  }

  private static List<Integer> numbers(
      String option, @Nullable List<String> texts, List<Integer> defaults, int least, int most) {
    if (texts == null) {
      return defaults;
    }
    List<Integer> numbers = new ArrayList<>();
    for (String text : texts) {
      int number = text.strip().matches("\\d{1,9}") ? Integer.parseInt(text.strip()) : -1;
      if (number < least || number > most) {
        throw new UsageException(
            option + ": '" + text + "' is not a whole number from " + least + " to " + most);
      }
      numbers.add(number);
    }
    return numbers.stream().distinct().sorted().toList();
  }

  private static List<Effort> efforts(String option, List<String> texts, double nanosPerRound) {
    return texts.stream()
        .map(text -> Effort.parse(option, text, nanosPerRound))
        .distinct()
        .sorted(Comparator.comparingLong(Effort::nanos))
        .toList();
  }

  private static long parseRate(String text) {
    Matcher matcher = RATE.matcher(text.strip().toLowerCase(Locale.ROOT));
    if (matcher.matches()) {
      double unit = matcher.group(2).isEmpty() ? 1 : matcher.group(2).equals("k") ? 1e3 : 1e6;
      long perSecond = Math.round(Double.parseDouble(matcher.group(1)) * unit);
      if (perSecond >= 1 && perSecond <= 1_000_000_000) {
        return perSecond;
      }
    }
    throw new UsageException(
        "--rate: '"
            + text
            + "' is not a rate; give operations a second from 1 to 1000M, as in 200k");
  }
}
