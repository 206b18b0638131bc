package io.starvefree.simulator.internal.search;

import io.starvefree.simulator.Report;
import io.starvefree.simulator.Step;
import io.starvefree.simulator.internal.load.World;
import io.starvefree.simulator.internal.memory.Variable;
import io.starvefree.simulator.internal.run.Carriers;
import io.starvefree.simulator.internal.run.Choices;
import io.starvefree.simulator.internal.run.Ending;
import io.starvefree.simulator.internal.run.Run;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Tries every run if that can be done in the budget, and otherwise a sample.
 *
 * <p>Threads switch at a plain access only if some run has raced on its variable. A systematic
 * search starts again whenever it learns of another such variable, so the last one misses nothing.
 */
public final class Search {
  /** How long a systematic search may be, as a multiple of a sample. */
  private static final int SYSTEMATIC_RUNS_PER_SAMPLED = 5;

  /** A run that is longer than this counts as several. */
  private static final int STEPS_PER_RUN = 5_000;

  /** After a failure, this many more runs look for a simpler one. */
  private static final int RUNS_TO_SIMPLIFY = 300;

  private final Subject subject;
  private final long seed;
  private final int sample;
  private final long clock;
  private final SplittableRandom seeds;
  private final Map<World, Run.Main> prepared = new HashMap<>();
  private final Map<String, Long> outcomes = new TreeMap<>();
  private final Map<String, Report.Grade> grades = new HashMap<>();

  private Set<Variable> contended = Set.of();
  private long runs;
  private long spent;

  /** When the search ends, whatever is left of its budget. */
  private long lastCall = Long.MAX_VALUE;

  private @Nullable Ending noVerdict;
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

  public Search(Subject subject, long seed, int sample, long clock) {
    this.subject = subject;
    this.seed = seed;
    this.sample = sample;
    this.clock = clock;
    seeds = new SplittableRandom(seed);
  }

  /**
   * Code that counts the processors may spin on several and not on one, so it is searched with
   * both.
   */
  public Report run(Worlds worlds, int processors) {
    return Carriers.use(
        carriers -> {
          World several = worlds.with(processors);
          boolean complete = explore(several, carriers, sample - sample / 2);
          if (several.program.hasCountedProcessors()) {
            complete &= explore(worlds.with(1), carriers, sample / 2);
          } else if (!complete) {
            draw(several, carriers, sample / 2);
          }
          return report(complete && !isStopped(), carriers);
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
    long end = spent + (long) sample * SYSTEMATIC_RUNS_PER_SAMPLED;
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
    for (long end = spent + count; spent < end && !isStopped(); ) {
      play(world, carriers, new Sampled(seeds.nextLong()));
    }
  }

  /** Makes one run, and returns the choices that it made. */
  private Choices play(World world, Carriers carriers, Choices first) {
    for (Choices choices = first; ; choices = choices.replay()) {
      Run run = new Run(world.program, carriers, choices, contended, clock, false);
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

  private Run.Main mainIn(World world) {
    return self -> {
      if (!prepared.containsKey(world)) {
        prepared.put(world, self.run.outside(self, () -> subject.prepare(world)));
        self.run.unwindIfOver();
      }
      return Objects.requireNonNull(prepared.get(world)).run(self);
    };
  }

  private void record(World world, Run run, Ending ending) {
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
      // After a forbidden outcome the search goes on, so that it can list the others.
      case THREW, RACED, STUCK -> lastCall = Math.min(lastCall, spent + RUNS_TO_SIMPLIFY);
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

  private Report report(boolean complete, Carriers carriers) {
    List<Report.Outcome> reached = new ArrayList<>();
    if (subject.hasOutcomes()) {
      outcomes.forEach((text, count) -> reached.add(subject.grade(text, count)));
    }
    Report.Verdict verdict = Report.Verdict.PASS;
    String cause = "";
    if (exhibit != null && exhibit.fails) {
      verdict = Report.Verdict.FAIL;
      Ending ending = exhibit.ending;
      cause =
          ending.kind() == Ending.Kind.FINISHED
              ? "the forbidden outcome [" + ending.text() + "]"
              : ending.text();
    } else if (noVerdict != null) {
      verdict =
          noVerdict.kind() == Ending.Kind.REFUSED
              ? Report.Verdict.REFUSED
              : Report.Verdict.OVER_LIMIT;
      return new Report(
          verdict, noVerdict.text(), false, runs, seed, reached, List.of(), List.of());
    }
    List<Step> story = exhibit == null ? List.of() : tell(exhibit, carriers);
    return new Report(verdict, cause, complete, runs, seed, reached, List.of(), story);
  }

  /** Makes the run again, with a trace. A program that does not repeat itself gets no story. */
  private List<Step> tell(Exhibit told, Carriers carriers) {
    Run run =
        new Run(told.world.program, carriers, told.choices.replay(), told.contended, clock, true);
    Ending ending = subject.interpret(run.play(mainIn(told.world)));
    boolean isSame = ending.kind() == told.ending.kind() && run.intricacy() == told.intricacy;
    return isSame ? Objects.requireNonNull(run.trace).steps() : List.of();
  }
}
