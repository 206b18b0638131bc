package io.starvefree.simulator.internal.subjects;

import io.starvefree.simulator.Report;
import io.starvefree.simulator.Simulator;
import io.starvefree.simulator.internal.inside.LockScenario;
import io.starvefree.simulator.internal.load.World;
import io.starvefree.simulator.internal.run.Ending;
import io.starvefree.simulator.internal.run.Run;
import io.starvefree.simulator.internal.search.Subject;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;

/** Searches each of the {@link LockScenario}s in turn, until one does not pass. */
public final class LockSearch {
  /** Each scenario gets this fraction of a sample. */
  private static final int SHARE = 4;

  private static final String UNSUPPORTED = UnsupportedOperationException.class.getName();
  private static final Ending SKIPPED = new Ending(Ending.Kind.REFUSED, UNSUPPORTED);

  /** Makes a search, with a fraction of the usual sample. */
  public interface Searcher {
    Report search(Subject subject, int share);
  }

  private LockSearch() {}

  public static Report run(Lambdas.Copier factory, Searcher searcher) {
    Report made = searcher.search(kindOf(factory), Integer.MAX_VALUE);
    if (made.verdict() != Report.Verdict.PASS) {
      return refusal("cannot make the lock: " + made.cause(), made);
    }
    LockScenario.Kind kind = LockScenario.Kind.valueOf(made.outcomes().get(0).text());
    List<String> skipped = new ArrayList<>();
    long runs = 0;
    for (LockScenario scenario : LockScenario.values()) {
      if (!scenario.suits(kind)) {
        continue;
      }
      Report report = searcher.search(subject(factory, scenario), SHARE);
      if (report.cause().equals(UNSUPPORTED)) {
        skipped.add(scenario.label());
        continue;
      }
      runs += report.runs();
      if (report.verdict() != Report.Verdict.PASS) {
        String cause = report.cause() + ", in the scenario " + scenario.label();
        return new Report(
            report.verdict(),
            cause,
            false,
            runs,
            report.seed(),
            List.of(),
            skipped,
            report.story());
      }
    }
    return runs == 0
        ? refusal("the lock throws " + UNSUPPORTED + " in every scenario", made)
        : new Report(
            Report.Verdict.PASS, "", false, runs, made.seed(), List.of(), skipped, List.of());
  }

  private static Report refusal(String cause, Report last) {
    return new Report(
        Report.Verdict.REFUSED, cause, false, 0, last.seed(), List.of(), List.of(), List.of());
  }

  private static Subject kindOf(Lambdas.Copier factory) {
    return world -> {
      Simulator.Experiment maker = factory.copyInto(world);
      Method kindOf =
          world.versionOf(LockScenario.Kind.class.getName()).getMethod("of", Object.class);
      return self -> kindOf.invoke(null, maker.run()).toString();
    };
  }

  private static Subject subject(Lambdas.Copier factory, LockScenario scenario) {
    return new Subject() {
      @Override
      public Run.Main prepare(World world) throws Exception {
        Simulator.Experiment maker = factory.copyInto(world);
        Class<?> scenarios = world.versionOf(LockScenario.class.getName());
        Object copy = scenarios.getField(scenario.name()).get(null);
        Method play = scenarios.getMethod("play", Object.class);
        return self -> {
          play.invoke(copy, maker.run());
          return "";
        };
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
