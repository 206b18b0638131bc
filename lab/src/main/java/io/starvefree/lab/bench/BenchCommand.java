package io.starvefree.lab.bench;

import io.starvefree.lab.bench.JmhRun.Score;
import io.starvefree.lab.child.ChildJvm;
import io.starvefree.lab.cli.Numbers;
import io.starvefree.lab.cli.TextTable;
import io.starvefree.lab.cli.Times;
import io.starvefree.lab.cli.UsageException;
import io.starvefree.lab.report.Json;
import io.starvefree.lab.report.RunInfo;
import java.io.IOException;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code starvefree bench}. */
@Command(name = "bench", description = "Runs the JMH benchmarks, with the GC profiler.")
public final class BenchCommand implements Callable<Integer> {
  private static final Duration GRACE_PER_FORK = Duration.ofSeconds(60);

  @Spec private CommandSpec spec = CommandSpec.create();

  @Parameters(
      paramLabel = "FILTER",
      description =
          "Regular expressions. A benchmark runs if one matches the start of its name, or of a part after a slash. Default: all.")
  private List<String> filters = new ArrayList<>();

  @Option(names = "--list", description = "Print the names and run nothing.")
  private boolean list;

  @Option(names = "--quick", description = "2 + 3 iterations of 200ms, instead of 3 + 5 of 500ms.")
  private boolean quick;

  @Option(names = "--forks", paramLabel = "N", description = "JVMs for each benchmark. Default: 1.")
  private int forks = 1;

  @Option(names = "--duration", paramLabel = "TIME", description = "The length of one iteration.")
  private @Nullable Duration duration;

  @Option(names = "--verbose", description = "Pass JMH's own output on to standard error.")
  private boolean verbose;

  private final Map<String, Score> scores = new HashMap<>();
  private final Map<String, String> failures = new HashMap<>();

  @Override
  public Integer call() throws IOException, InterruptedException {
    UsageException.requireRange("--forks", forks, 1, 100);
    Duration iteration = duration == null ? Duration.ofMillis(quick ? 200 : 500) : duration;
    Times.requireRange("--duration", iteration, "10ms", "10m");
    List<BenchCase> cases = choose();
    PrintWriter out = spec.commandLine().getOut();
    if (list) {
      cases.forEach(benchmark -> out.println(benchmark.name()));
      return ExitCode.OK;
    }
    for (BenchCase benchmark : cases) {
      String count = "[" + (cases.indexOf(benchmark) + 1) + "/" + cases.size() + "] ";
      spec.commandLine().getErr().println(count + benchmark.name());
      run(new JmhRun(benchmark, forks, quick ? 2 : 3, quick ? 3 : 5, iteration.toMillis()));
    }
    out.println(RunInfo.of(spec).machine());
    out.println();
    TextTable table =
        new TextTable("benchmark", ">ops/s", ">error", ">time/op", ">B/op", ">ratio", "against");
    cases.forEach(benchmark -> table.add(cells(benchmark)));
    table.print(out);
    return failures.isEmpty() ? ExitCode.OK : ExitCode.SOFTWARE;
  }

  private List<BenchCase> choose() {
    List<BenchCase> all = BenchCases.all();
    List<String> groups = all.stream().map(BenchCase::group).distinct().toList();
    Predicate<String> wanted = name -> filters.isEmpty();
    for (String filter : filters) {
      Predicate<String> matches = matcher(filter);
      if (all.stream().map(BenchCase::name).noneMatch(matches)) {
        throw new UsageException(
            "no benchmark matches '"
                + filter
                + "'; try uncontended, floor, contended, guard, delegation or optimistic,"
                + " or see --list");
      }
      wanted = wanted.or(matches);
    }
    Predicate<String> chosen = wanted;
    return all.stream()
        .filter(benchmark -> chosen.test(benchmark.name()))
        .sorted(Comparator.comparingInt(benchmark -> groups.indexOf(benchmark.group())))
        .toList();
  }

  /** Anchored at a slash, or "contended" would also pick "uncontended". */
  private static Predicate<String> matcher(String filter) {
    try {
      return Pattern.compile("(?:^|/)(?:" + filter + ")", Pattern.CASE_INSENSITIVE).asPredicate();
    } catch (PatternSyntaxException e) {
      throw new UsageException(
          "'" + filter + "' is not a regular expression: " + e.getDescription());
    }
  }

  private void run(JmhRun run) throws IOException, InterruptedException {
    String name = run.benchmark().name();
    long millis = 2 * run.iterationMillis() * (run.warmups() + run.iterations());
    ChildJvm child = new ChildJvm(JmhRun.class, List.of(Json.write(run)));
    if (verbose) {
      child.onOutput(spec.commandLine().getErr()::println);
    }
    ChildJvm.Outcome outcome =
        child.run(
            GRACE_PER_FORK.plusMillis(millis).multipliedBy(forks),
            message -> scores.put(name, Json.read(message, Score.class)));
    if (!scores.containsKey(name)) {
      failures.put(name, outcome.cause());
    }
  }

  private String[] cells(BenchCase benchmark) {
    Score score = scores.get(benchmark.name());
    if (score == null) {
      return new String[] {
        benchmark.name(), "failed: " + failures.get(benchmark.name()) + " (see --verbose)"
      };
    }
    Score baseline = scores.get(benchmark.baselineName());
    double speed = score.opsPerSecond();
    return new String[] {
      benchmark.name(),
      Numbers.count(speed),
      score.error() == null ? "-" : Math.round(100 * score.error() / speed) + "%",
      Times.format(1e9 / speed),
      score.bytesPerOp() == null ? "-" : Numbers.bytes(score.bytesPerOp()),
      baseline == null ? "-" : Numbers.ratio(speed / baseline.opsPerSecond()),
      baseline == null ? "" : benchmark.baseline()
    };
  }
}
