package io.starvefree.lab.compare;

import io.starvefree.lab.catalogue.Kind;
import io.starvefree.lab.catalogue.LockChoice;
import io.starvefree.lab.catalogue.LockNames;
import io.starvefree.lab.catalogue.LockOptions;
import io.starvefree.lab.catalogue.Waiting;
import io.starvefree.lab.cli.OutputFile;
import io.starvefree.lab.cli.UsageException;
import io.starvefree.lab.compare.SetOptions.LoadSet;
import io.starvefree.lab.compare.measure.Rounds;
import io.starvefree.lab.compare.measure.Row;
import io.starvefree.lab.compare.plan.Cell;
import io.starvefree.lab.compare.plan.Lineup;
import io.starvefree.lab.compare.plan.Policy;
import io.starvefree.lab.compare.plan.Settings;
import io.starvefree.lab.compare.print.Choice;
import io.starvefree.lab.compare.print.Comparison;
import io.starvefree.lab.compare.print.CsvFormat;
import io.starvefree.lab.compare.print.TableFormat;
import io.starvefree.lab.report.HtmlPage;
import io.starvefree.lab.report.Json;
import io.starvefree.lab.report.RunInfo;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code starvefree compare}. */
@Command(
    name = "compare",
    description = "Measures locks beside the JDK's, each in a JVM of its own.",
    footer = {
      "",
      "The other workloads have these defaults:",
      "             cache     mutex     queue     pool      request   service",
      "  --threads  4,16,64   2,16,64             16,64     1,4       32",
      "  --hold     0         200ns     0         1us       50us      10us",
      "",
      "One run takes up to 400 combinations, and up to 10000 threads, or 50000 virtual ones. Virtual"
          + " threads are not time-sliced, so in a load that never blocks only one for each carrier"
          + " does any work.",
      "",
      "Percentiles of waits are good to 1%%, or 7%% above 2000 threads, and max is exact. With under 100"
          + " samples, p99 is just the longest. Unless --duration is given, a request or a service"
          + " runs for about 500 samples. On Linux the clock of CPU/op ticks every 10ms. A lock is"
          + " crawling if an operation takes over 1ms plus ten times its work.",
      "",
      "--sleep varies by half either way, except in a service. With --rate, threads sleep until"
          + " their operations are due, so waits include waking them; in the hot loop, if each has a"
          + " processor, it spins for the last 100us. A lock has missed a rate if it completed under"
          + " 95%% of what fell due, in half of the rounds or more. A request has missed it if it was served"
          + " less than half as often as arrival order would allow. The exit status stays 0.",
      "",
      "A search for a service's highest rate tries each fifth of the most that the hold, the threads"
          + " and the processors allow, and then narrows the gap to 2%%. The rate that ends it must"
          + " fail twice. It reports 0 if not even 250 a second passes.",
      "",
      "--draw takes turns at a cache, a mutex, a queue, a pool and skewed stripes, with up to 200"
          + " threads, and draws each parameter log-uniformly. --cold measures from 0.3s after the"
          + " threads start, and leaves out the making of the first lock. --sweep runs one and four"
          + " threads for each processor, and each spinning lock also as NAME:spin, unless --idle"
          + " is given."
    })
public final class CompareCommand implements Callable<Integer> {
  enum Format {
    TABLE,
    JSON,
    CSV
  }

  @Spec private CommandSpec spec = CommandSpec.create();
  @Mixin private LockOptions lockOptions = new LockOptions();

  @Option(
      names = "--no-peer",
      description = "Do not add the JDK locks that ratios are taken against.")
  private boolean noPeer;

  @Option(
      names = "--policies",
      split = ",",
      paramLabel = "NAME",
      description = "Run just these of default, throughput, fair and unfair. Not for the hot loop.")
  private @Nullable List<Policy> policies;

  @Mixin private SetOptions setOptions = new SetOptions();
  @Mixin private WorkloadOptions workloadOptions = new WorkloadOptions();
  @Mixin private MeasuringOptions measuring = new MeasuringOptions();

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "table, json or csv. Default: by the name of --output, or else table.")
  private @Nullable Format format;

  @Option(
      names = "--output",
      paramLabel = "FILE",
      description = "Write that format to a file, and print the table.")
  private @Nullable Path outputPath;

  @Option(names = "--html", paramLabel = "FILE", description = "Also write a page of charts.")
  private @Nullable Path htmlPath;

  @Override
  public Integer call() throws IOException, InterruptedException {

    LoadSet set =
        setOptions.choose(
            measuring.isCold() && !workloadOptions.namesWorkload() && !measuring.isSweep());
    boolean program = set != null || workloadOptions.isProgram();
    Settings settings = measuring.settings(lockOptions.idle(), program, workloadOptions.rate());
    List<Cell> cells =
        set == null
            ? workloadOptions.cells(settings, measuring.isSweep())
            : workloadOptions.partOf(set, settings);
    checkPolicies(program);
    OutputFile output = OutputFile.claim("--output", outputPath);
    OutputFile html = OutputFile.claim("--html", htmlPath);
    OutputFile.requireApart(output, html);
    List<LockChoice> locks = chooseLocks(new Lineup(cells, set != null), program);
    if (!program && locks.stream().noneMatch(lock -> lock.entry().kind() == Kind.READ_WRITE)) {
      cells = workloadOptions.forExclusiveLocks(cells);
    }
    Map<LockChoice, List<Cell>> plan = new Lineup(cells, set != null).assign(locks);
    if (setOptions.isSeedPicked()) {
      spec.commandLine().getErr().println("Drawing with --seed " + setOptions.seed());
    }

    RunInfo run = RunInfo.of(spec);
    List<Row> rows = new Rounds(plan, cells, settings, spec.commandLine().getErr()).run();
    List<String> findings = measuring.isSweep() ? Choice.findings(rows) : List.of();
    Comparison result =
        Comparison.of(run, settings, rows, findings, set != null, setOptions.seed());

    if (output == null && format() != Format.TABLE) {
      result.warnings().forEach(spec.commandLine().getErr()::println);
      spec.commandLine().getErr().flush();
    }
    PrintWriter out = spec.commandLine().getOut();
    out.print(render(result, output == null ? format() : Format.TABLE));
    out.flush();
    if ((output != null || html != null) && rows.stream().allMatch(row -> row.figures() == null)) {
      throw new IOException("nothing was measured, so no file was written");
    }
    if (output != null) {
      output.write(render(result, format()));
    }
    if (html != null) {
      html.write(
          HtmlPage.render(
              "compare",
              result,
              program
                  ? List.of("comparison", "loads", "services", "programs")
                  : List.of("comparison", "compare")));
    }
    return rows.stream().anyMatch(row -> row.status().isFault()) ? ExitCode.SOFTWARE : ExitCode.OK;
  }

  private Format format() {
    if (format != null) {
      return format;
    }
    String file = String.valueOf(outputPath).toLowerCase(Locale.ROOT);
    return file.endsWith(".json") ? Format.JSON : file.endsWith(".csv") ? Format.CSV : Format.TABLE;
  }

  private void checkPolicies(boolean program) {
    if (policies == null) {
      return;
    }
    if (policies.isEmpty()) {
      throw new UsageException("--policies needs at least one name");
    } else if (lockOptions.namesLocks()) {
      throw new UsageException("--policies cannot go with --locks; give one of them");
    } else if (!program) {
      throw new UsageException("--policies is not for the hot loop; use --locks");
    }
  }

  private List<LockChoice> chooseLocks(Lineup lineup, boolean program)
      throws IOException, InterruptedException {
    List<LockChoice> chosen =
        lockOptions.choose(kind -> program ? policyLocks(lineup) : loopLocks(kind), lineup::admits);
    Stream<LockChoice> peers =
        chosen.stream()
            .flatMap(lock -> peers(lock.entry().kind(), program))
            .map(name -> new LockChoice(name, null));
    List<LockChoice> locks =
        Stream.concat(chosen.stream().flatMap(this::withPureSpinning), peers)
            .distinct()
            .sorted(Comparator.comparing(lock -> lock.entry().kind()))
            .toList();
    List<Waiting> ways = locks.stream().map(lock -> lock.entry().waiting()).toList();
    if (measuring.isSweep() && !(ways.contains(Waiting.SPINS) && ways.contains(Waiting.PARKS))) {
      throw new UsageException(
          "--sweep hold needs a lock that spins and one that parks; see 'starvefree list'");
    }
    return locks;
  }

  /** The shipped wait ends in naps, so a sweep shows pure spinning beside it. */
  private Stream<LockChoice> withPureSpinning(LockChoice lock) {
    boolean both =
        measuring.isSweep()
            && !lockOptions.namesIdle()
            && lock.entry().waiting() == Waiting.SPINS
            && !lock.name().endsWith(LockNames.PURE_SPIN);
    return both
        ? Stream.of(lock, new LockChoice(lock.name() + LockNames.PURE_SPIN, null))
        : Stream.of(lock);
  }

  private Stream<String> peers(Kind kind, boolean program) {
    if (noPeer || policies != null) {
      return Stream.empty();
    }
    return program ? Stream.of(kind.fairPeer(), kind.unfairPeer()) : Stream.of(kind.fairPeer());
  }

  private List<String> policyLocks(Lineup lineup) {
    return (policies == null ? List.of(Policy.values()) : policies)
        .stream()
            .flatMap(policy -> policy.locks().stream())
            .filter(name -> lineup.isUsual(LockNames.find(name).kind()))
            .toList();
  }

  private List<String> loopLocks(Kind kind) {
    if (measuring.isSweep()) {
      return List.of(
          "starvefree-mutex",
          "ticket",
          "jdk-mutex-fair",
          "jdk-mutex-unfair",
          "synchronized",
          "backoff");
    }
    return kind == Kind.READ_WRITE
        ? List.of("starvefree", "starvefree-fifo", "jdk-fair", "jdk-unfair", "stamped")
        : List.of("starvefree-mutex", "jdk-mutex-fair", "jdk-mutex-unfair", "synchronized");
  }

  private static String render(Comparison result, Format format) throws IOException {
    StringWriter text = new StringWriter();
    PrintWriter out = new PrintWriter(text);
    switch (format) {
      case TABLE -> TableFormat.print(result, out);
      case JSON -> out.println(Json.writeIndented(result));
      case CSV -> CsvFormat.print(result, out);
    }
    return text.toString();
  }
}
