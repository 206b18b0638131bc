package io.starvefree.simulator.internal.subjects;

import io.starvefree.simulator.Report;
import io.starvefree.simulator.Step;
import io.starvefree.simulator.internal.inside.LockScenario;
import io.starvefree.simulator.internal.load.World;
import io.starvefree.simulator.internal.run.Ending;
import io.starvefree.simulator.internal.run.Gap;
import io.starvefree.simulator.internal.run.Run;
import io.starvefree.simulator.internal.search.Search;
import io.starvefree.simulator.internal.search.Settings;
import io.starvefree.simulator.internal.search.Subject;
import io.starvefree.simulator.internal.search.Worlds;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;

/** Searches each of the {@link LockScenario}s in turn, until one does not pass. */
public final class LockSearch {
  /** Each scenario gets this fraction of a sample. */
  private static final int SHARE = 4;

  private static final String UNSUPPORTED = UnsupportedOperationException.class.getName();
  private static final Ending SKIPPED = new Ending(Ending.Kind.REFUSED, UNSUPPORTED);

  private final Lambdas.Copier factory;
  private final int threads;
  private final Settings settings;

  private final List<String> skipped = new ArrayList<>();
  private final Map<Gap, String> gaps = new EnumMap<>(Gap.class);
  private long runs;

  /**
   * Prepares a search.
   *
   * @param threads how many threads the lock is made for, or 0 if any number may use it
   */
  public LockSearch(Lambdas.Copier factory, int threads, Settings settings) {
    this.factory = factory;
    this.threads = threads;
    this.settings = settings;
  }

  public Report run(Worlds worlds) {
    Report made = new Search(kindOfLock(), settings.withSample(1)).run(worlds);
    if (made.verdict() == Report.Verdict.OVER_LIMIT) {
      return report(made.verdict(), made.cause() + ", while the lock was being made", made);
    }
    if (made.verdict() != Report.Verdict.PASS) {
      return report(Report.Verdict.REFUSED, "cannot make the lock: " + made.cause(), made);
    }
    LockScenario.Kind kind = LockScenario.Kind.valueOf(made.outcomes().get(0).text());
    List<LockScenario> scenarios =
        Arrays.stream(LockScenario.values())
            .filter(scenario -> threads == 0 ? scenario.suits(kind) : scenario.suits(kind, threads))
            .toList();
    for (LockScenario scenario : scenarios) {
      Search search = new Search(subject(scenario), settings.withSample(settings.sample() / SHARE));
      Report found = search.run(worlds);
      if (found.cause().equals(UNSUPPORTED)) {
        skipped.add(scenario.label());
        continue;
      }
      runs += found.runs();
      if (found.verdict() != Report.Verdict.PASS) {
        String cause = found.cause() + ", in the scenario " + scenario.label();
        if (found.verdict() == Report.Verdict.OVER_LIMIT) {
          cause +=
              ", which is number " + (scenarios.indexOf(scenario) + 1) + " of " + scenarios.size();
        }
        return report(found.verdict(), cause, found);
      }
      search.gaps().forEach(gaps::putIfAbsent);
    }
    return runs == 0
        ? report(
            Report.Verdict.REFUSED, "the lock throws " + UNSUPPORTED + " in every scenario", made)
        : report(Report.Verdict.PASS, "", made);
  }

  /** Sums up the scenarios so far, with the story and the races of the search that decided. */
  private Report report(Report.Verdict verdict, String cause, Report decisive) {
    List<String> unseen = verdict == Report.Verdict.PASS ? List.copyOf(gaps.values()) : List.of();
    List<Step> story = verdict == Report.Verdict.FAIL ? decisive.story() : List.of();
    return new Report(
        verdict,
        cause,
        false,
        runs,
        settings.seed(),
        List.of(),
        skipped,
        story,
        unseen,
        decisive.races());
  }

  private Subject kindOfLock() {
    return world -> {
      Callable<@Nullable Object> maker = Locks.maker(factory, world, threads);
      Method kindOf =
          world.versionOf(LockScenario.Kind.class.getName()).getMethod("of", Object.class);
      return self -> kindOf.invoke(null, maker.call()).toString();
    };
  }

  private Subject subject(LockScenario scenario) {
    return new Subject() {
      @Override
      public Run.Main prepare(World world) throws Exception {
        Callable<@Nullable Object> maker = Locks.maker(factory, world, threads);
        Class<?> scenarios = world.versionOf(LockScenario.class.getName());
        Object copy = scenarios.getField(scenario.name()).get(null);
        Method play = scenarios.getMethod("play", Object.class, boolean.class);
        return self -> {
          play.invoke(copy, maker.call(), threads == 0);
          return "";
        };
      }

      @Override
      public boolean hasOutcomes() {
        return false;
      }

      @Override
      public Ending interpret(Ending ending) {
        boolean unsupported =
            ending.kind() == Ending.Kind.THREW && ending.text().contains(" threw " + UNSUPPORTED);
        return unsupported ? SKIPPED : ending;
      }
    };
  }
}
