package io.starvefree.lab.starve;

import io.starvefree.lab.catalogue.Kind;
import io.starvefree.lab.catalogue.LockChoice;
import io.starvefree.lab.catalogue.LockOptions;
import io.starvefree.lab.child.ChildJvm;
import io.starvefree.lab.cli.OutputFile;
import io.starvefree.lab.cli.Times;
import io.starvefree.lab.cli.UsageException;
import io.starvefree.lab.report.HtmlPage;
import io.starvefree.lab.report.Json;
import io.starvefree.lab.report.RunInfo;
import io.starvefree.lab.starve.Episode.Verdict;
import io.starvefree.lab.starve.Starvation.Act;
import io.starvefree.lab.starve.Starvation.Result;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code starvefree starve}. */
@Command(
    name = "starve",
    description = "Sets one thread against a flood, and shows who starves.",
    footer = {
      "",
      "Overtakes are counted from the victim's call, a moment before it has its place in the queue."
          + " So a victim that loses its processor in between can show some even on a fair lock.",
      "",
      "So that the readers' holds overlap, a reader that is alone stays up to twice as long. The pool"
          + " has one item, and is made of the lock and a condition, so a lock with no conditions is"
          + " unsupported there."
    })
public final class StarveCommand implements Callable<Integer> {
  private static final List<Scenario> SCENARIOS = List.of(Scenario.values());
  private static final Duration GRACE = Duration.ofSeconds(30);

  /** Every turn is kept and drawn, so a thread may take only so many. */
  private static final int MOST_HOLDS = 20_000;

  @Spec private CommandSpec spec = CommandSpec.create();
  @Mixin private LockOptions lockOptions = new LockOptions();

  @Option(names = "--flood", paramLabel = "N", description = "Threads in the flood. Default: 4.")
  private int flood = 4;

  @Option(
      names = "--hold",
      paramLabel = "TIME",
      description = "How long each holds the lock. Default: 2ms.")
  private Duration hold = Duration.ofMillis(2);

  @Option(
      names = {"--limit", "--duration"},
      paramLabel = "TIME",
      description = "How long the victim is left to wait. Default: 300ms.")
  private Duration limit = Duration.ofMillis(300);

  @Option(
      names = "--html",
      paramLabel = "FILE",
      description = "Also write a page with a lane for each thread.")
  private @Nullable Path htmlPath;

  @Override
  public Integer call() throws IOException, InterruptedException {
    UsageException.requireRange("--flood", flood, 1, 16);
    Times.requireRange("--hold", hold, "100us", "100ms");
    Times.requireRange("--limit", limit, "10ms", "10s");
    if (limit.dividedBy(hold) > MOST_HOLDS) {
      throw new UsageException(
          "with --hold "
              + Times.format(hold)
              + ", --limit may be at most "
              + Times.format(hold.multipliedBy(MOST_HOLDS)));
    }
    OutputFile html = OutputFile.claim("--html", htmlPath);
    List<LockChoice> locks = lockOptions.choose(StarveCommand::defaultLocks);

    RunInfo run = RunInfo.of(spec);
    List<Act> acts =
        SCENARIOS.stream().map(scenario -> new Act(scenario.title(), new ArrayList<>())).toList();
    List<Episode> all = new ArrayList<>();
    PrintWriter progress = spec.commandLine().getErr();
    for (LockChoice lock : locks) {
      progress.println("[" + (locks.indexOf(lock) + 1) + "/" + locks.size() + "] " + lock.name());
      List<Episode> episodes = besiege(lock);
      for (int index = 0; index < acts.size(); index++) {
        acts.get(index)
            .results()
            .add(new Result(lock.name(), lock.entry().promise(), episodes.get(index)));
      }
      all.addAll(episodes);
    }

    long end = TimeUnit.MICROSECONDS.convert(limit);
    Starvation result =
        new Starvation(
            Starvation.FORMAT_VERSION,
            run,
            flood,
            TimeUnit.MICROSECONDS.convert(hold),
            -end / Flood.LEAD_IN_DIVISOR,
            end,
            acts);
    new Timelines(result).print(spec.commandLine().getOut());
    if (html != null) {
      if (all.stream().allMatch(episode -> episode.lanes().isEmpty())) {
        throw new IOException("no scenario ran to its end, so no file was written");
      }
      html.write(HtmlPage.render("starve", result));
    }
    boolean faulty =
        all.stream()
            .map(Episode::verdict)
            .anyMatch(verdict -> verdict == Verdict.HUNG || verdict == Verdict.FAILED);
    return faulty ? ExitCode.SOFTWARE : ExitCode.OK;
  }

  /** Plays every scenario on a lock, in a new JVM after any that goes wrong. */
  private List<Episode> besiege(LockChoice lock) throws IOException, InterruptedException {
    String siege =
        Json.write(new Siege(lock, lockOptions.idle(), flood, hold.toNanos(), limit.toNanos()));
    List<Episode> episodes = new ArrayList<>();
    while (episodes.size() < SCENARIOS.size()) {
      int played = episodes.size();
      ChildJvm.Outcome outcome =
          new ChildJvm(Flood.class, List.of(siege, SCENARIOS.get(played).name()))
              .run(GRACE.plus(limit), message -> episodes.add(Json.read(message, Episode.class)));
      if (episodes.size() == played) {
        Verdict verdict =
            outcome.ending() == ChildJvm.Ending.TIMED_OUT ? Verdict.HUNG : Verdict.FAILED;
        episodes.add(
            Episode.withoutResult(
                verdict, outcome.cause().isEmpty() ? "the JVM exited early" : outcome.cause()));
      }
    }
    return episodes;
  }

  private static List<String> defaultLocks(Kind kind) {
    return kind == Kind.READ_WRITE
        ? List.of(
            "starvefree",
            "starvefree-fifo",
            "jdk-fair",
            "jdk-unfair",
            "stamped",
            "phase-fair",
            "reader-preference",
            "writer-preference",
            "split-counter")
        : List.of("starvefree-mutex", "jdk-mutex-fair", "jdk-mutex-unfair");
  }
}
