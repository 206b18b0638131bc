package io.starvefree.simulator.internal.search;

import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;

import io.starvefree.simulator.Report;
import io.starvefree.simulator.Step;
import io.starvefree.simulator.internal.load.World;
import io.starvefree.simulator.internal.memory.Variable;
import io.starvefree.simulator.internal.run.Carriers;
import io.starvefree.simulator.internal.run.Choices;
import io.starvefree.simulator.internal.run.Ending;
import io.starvefree.simulator.internal.run.Gap;
import io.starvefree.simulator.internal.run.Run;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/**
 * Tries every run if that can be done in the budget, and otherwise a sample.
 *
 * <p>Threads switch at a plain access only if some run has raced on its variable. A systematic
 * search starts again whenever it learns of another such variable, so the last one misses nothing.
 *
 * <p>The runs are made on other threads than the caller's. At the deadline the caller takes what
 * has been found so far, under this object's monitor.
 */
public final class Search {
  /** How long a systematic search may be, as a multiple of a sample. */
  private static final int SYSTEMATIC_RUNS_PER_SAMPLED = 5;

  /** A run that is longer than this counts as several. */
  private static final int STEPS_PER_RUN = 5_000;

  /** After a failure, this many more runs look for a simpler one. */
  private static final int RUNS_TO_SIMPLIFY = 300;

  /** How long after the deadline a failure's story is waited for. */
  private static final int SECONDS_TO_TELL = 10;

  private final Subject subject;
  private final Settings settings;
  private final SplittableRandom seeds;
  private final Map<World, Run.Main> prepared = new HashMap<>();
  private final Map<String, Long> outcomes = new TreeMap<>();
  private final Map<String, Report.Grade> grades = new HashMap<>();
  private final Map<Gap, String> gaps = new EnumMap<>(Gap.class);

  /** A sentence for each variable on which a race was a fault. */
  private final Map<String, String> races = new TreeMap<>();

  private Set<Variable> contended = Set.of();
  private long runs;
  private long spent;

  /** How much of the sample has been drawn. */
  private volatile long drawn;

  /** When the search ends, whatever is left of its budget. */
  private long lastCall = Long.MAX_VALUE;

  private volatile @Nullable Ending noVerdict;
  private @Nullable Exhibit exhibit;

  /** A run that is worth telling, and all that is needed to make it again. */
  private record Exhibit(
      World world,
      Choices choices,
      Set<Variable> contended,
      Ending ending,
      boolean fails,
      long intricacy) {

    boolean isBetterThan(@Nullable Exhibit other) {
      return other == null || (fails == other.fails ? intricacy < other.intricacy : fails);
    }
  }

  /** A failure or an interesting outcome, in words. */
  private record Told(Ending ending, List<Step> story, Map<String, String> races) {}

  public Search(Subject subject, Settings settings) {
    this.subject = subject;
    this.settings = settings;
    seeds = new SplittableRandom(settings.seed());
  }

  /**
   * Searches until the deadline, even if that falls in the middle of a run.
   *
   * @throws CancellationException if the caller is interrupted, whose flag then stays set
   */
  public Report run(Worlds worlds) {
    if (!settings.deadline().exists()) {
      return search(worlds);
    }
    FutureTask<Report> task = new FutureTask<>(() -> search(worlds));
    Thread searcher = new Thread(task, "starvefree-search");
    searcher.setDaemon(true);
    searcher.start();
    try {
      return awaitUntilDeadline(task);
    } catch (InterruptedException e) {
      task.cancel(true);
      Thread.currentThread().interrupt();
      throw new CancellationException("the simulation was interrupted");
    } catch (ExecutionException e) {
      throw new IllegalStateException("the simulator broke down", e.getCause());
    }
  }

  private Report awaitUntilDeadline(FutureTask<Report> task)
      throws InterruptedException, ExecutionException {
    try {
      return task.get(settings.deadline().nanosLeft(), NANOSECONDS);
    } catch (TimeoutException timeIsUp) {
      try {
        return task.get(stopForTime() ? SECONDS_TO_TELL : 0, SECONDS);
      } catch (TimeoutException stillInARun) {
        return report(false, null);
      }
    }
  }

  /** Lets no other run begin, and returns whether there is a failure to tell. */
  private synchronized boolean stopForTime() {
    if (noVerdict == null) {
      String place =
          drawn > 0
              ? "at " + Math.min(99, 100 * drawn / settings.sample()) + "% of the sample"
              : runs > 0
                  ? "before it was known whether every run can be tried"
                  : "in the first run";
      noVerdict =
          new Ending(
              Ending.Kind.OVER_LIMIT,
              "the time limit of " + settings.deadline().limit() + " ran out " + place);
    }
    return exhibit != null && exhibit.fails;
  }

  /** The gaps of the model that its runs have met. */
  public synchronized Map<Gap, String> gaps() {
    return new EnumMap<>(gaps);
  }

  /**
   * Code that counts the processors may spin on several and not on one, so it is searched with
   * both.
   */
  private Report search(Worlds worlds) {
    int half = settings.sample() / 2;
    return Carriers.use(
        carriers -> {
          World several = worlds.with(settings.processors());
          boolean complete = explore(several, carriers, settings.sample() - half);
          if (several.program.hasCountedProcessors()) {
            complete &= explore(worlds.with(1), carriers, half);
          } else if (!complete) {
            draw(several, carriers, half);
          }
          boolean isWorthTelling = exhibit != null && (exhibit.fails || noVerdict == null);
          return report(
              complete && !isStopped(),
              isWorthTelling ? tell(Objects.requireNonNull(exhibit), carriers) : null);
        });
  }

  private boolean isStopped() {
    return noVerdict != null || spent >= lastCall;
  }

  /** Returns whether it has tried every run. If not, it has drawn so many. */
  private boolean explore(World world, Carriers carriers, int count) {
    boolean complete = exhaust(world, carriers);
    draw(world, carriers, complete ? 0 : count);
    return complete;
  }

  private boolean exhaust(World world, Carriers carriers) {
    long end = spent + (long) settings.sample() * SYSTEMATIC_RUNS_PER_SAMPLED;
    Systematic next = new Systematic();
    while (next != null && spent < end && !isStopped()) {
      Set<Variable> known = contended;
      Systematic made = (Systematic) play(world, carriers, next);
      if (made.isUnbounded()) {
        return false;
      }
      next = known.size() == contended.size() ? made.following() : new Systematic();
    }
    return next == null;
  }

  private void draw(World world, Carriers carriers, int count) {
    long drawnBefore = drawn;
    for (long start = spent; spent - start < count && !isStopped(); ) {
      play(world, carriers, new Sampled(seeds.nextLong()));
      drawn = drawnBefore + spent - start;
    }
  }

  /** Makes one run, and returns the choices that it made. */
  private Choices play(World world, Carriers carriers, Choices first) {
    for (Choices choices = first; ; choices = choices.replay()) {
      Run run = newRun(world, carriers, choices, contended, false);
      Ending ending = subject.interpret(run.play(mainIn(world)));
      if (ending.kind() != Ending.Kind.AGAIN) {
        spent += 1 + run.scheduler.steps() / STEPS_PER_RUN;
        record(world, run, ending);
        if (!contended.containsAll(run.heap.raced())) {
          contended = new HashSet<>(contended);
          contended.addAll(run.heap.raced());
        }
        return choices;
      }
    }
  }

  private Run newRun(
      World world, Carriers carriers, Choices choices, Set<Variable> racy, boolean traced) {
    Run run = new Run(world.program, carriers, choices, racy, settings.clock(), traced);
    if (settings.races()) {
      run.reportRaces();
    }
    if (subject.hasOutcomes()) {
      run.allowRacesOnCollections();
    }
    return run;
  }

  private Run.Main mainIn(World world) {
    return self -> {
      if (!prepared.containsKey(world)) {
        prepared.put(world, self.run.outside(self, () -> subject.prepare(world)));
        self.run.unwindIfOver();
      }
      return Objects.requireNonNull(prepared.get(world)).run(self);
    };
  }

  private synchronized void record(World world, Run run, Ending ending) {
    run.gaps().forEach(gaps::putIfAbsent);
    run.races().forEach(races::putIfAbsent);
    Report.Grade grade = Report.Grade.FORBIDDEN;
    switch (ending.kind()) {
      case AGAIN, DROPPED -> {
        return;
      }
      case REFUSED, OVER_LIMIT -> {
        noVerdict = ending;
        return;
      }
      case FINISHED -> {
        outcomes.merge(ending.text(), 1L, Long::sum);
        grade = grades.computeIfAbsent(ending.text(), text -> subject.grade(text, 0).grade());
      }
      // After a forbidden outcome the search goes on, so that it can list the others. So it does
      // after a race, if all are wanted.
      case THREW, RACED, STUCK -> {
        if (!(settings.races() && ending.kind() == Ending.Kind.RACED)) {
          lastCall = Math.min(lastCall, spent + RUNS_TO_SIMPLIFY);
        }
      }
    }
    runs++;
    Exhibit found =
        new Exhibit(
            world,
            run.choices,
            contended,
            ending,
            grade == Report.Grade.FORBIDDEN,
            run.intricacy());
    if (grade != Report.Grade.ACCEPTABLE && found.isBetterThan(exhibit)) {
      exhibit = found;
    }
  }

  private synchronized Report report(boolean complete, @Nullable Told told) {
    List<Report.Outcome> reached = new ArrayList<>();
    if (subject.hasOutcomes()) {
      outcomes.forEach((text, count) -> reached.add(subject.grade(text, count)));
    }
    long seed = settings.seed();
    List<Step> story = told == null ? List.of() : told.story;
    if (exhibit != null && exhibit.fails) {
      Ending ending = told == null ? exhibit.ending : told.ending;
      String cause =
          ending.kind() == Ending.Kind.FINISHED
              ? "the forbidden outcome [" + ending.text() + "]"
              : ending.text();
      races.putAll(told == null ? Map.of() : told.races);
      List<String> raced = List.copyOf(races.values());
      return new Report(
          Report.Verdict.FAIL,
          cause,
          complete,
          runs,
          seed,
          reached,
          List.of(),
          story,
          List.of(),
          raced);
    }
    Ending stop = noVerdict;
    if (stop != null) {
      Report.Verdict verdict =
          stop.kind() == Ending.Kind.REFUSED ? Report.Verdict.REFUSED : Report.Verdict.OVER_LIMIT;
      return new Report(verdict, stop.text(), false, runs, seed, reached, List.of(), List.of());
    }
    List<String> unseen = List.copyOf(gaps.values());
    return new Report(
        Report.Verdict.PASS,
        "",
        complete,
        runs,
        seed,
        reached,
        List.of(),
        story,
        unseen,
        List.of());
  }

  /**
   * Makes the run again, with a trace, which also gives a race its source lines. A program that
   * does not repeat itself gets no story.
   */
  private Told tell(Exhibit shown, Carriers carriers) {
    Run run = newRun(shown.world, carriers, shown.choices.replay(), shown.contended, true);
    Ending ending = subject.interpret(run.play(mainIn(shown.world)));
    boolean isSame =
        ending.equals(shown.ending)
            || (ending.kind() == shown.ending.kind() && run.intricacy() == shown.intricacy);
    if (!isSame) {
      return new Told(shown.ending, List.of(), Map.of());
    }
    return new Told(
        ending.kind() == Ending.Kind.RACED ? ending : shown.ending,
        Objects.requireNonNull(run.trace).steps(),
        run.races());
  }
}
