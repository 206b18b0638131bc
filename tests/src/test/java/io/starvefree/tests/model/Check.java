package io.starvefree.tests.model;

import io.starvefree.simulator.Report;
import io.starvefree.simulator.Simulator;
import io.starvefree.simulator.internal.inside.Script;
import io.starvefree.simulator.internal.inside.Stage;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * One scenario on one primitive.
 *
 * @param weight its share of runs, which is larger where the code has more paths
 */
public record Check(String name, int weight, Script scenario) {
  private static final int MANY = 8;

  private static final Map<String, Check> ALL =
      Stream.of(
              MutexScenarios.checks(),
              SemaphoreScenarios.checks(),
              PermitScenarios.checks(),
              ReadWriteScenarios.checks(),
              CombiningScenarios.checks(),
              OwnThreadsScenarios.checks(),
              BoundScenarios.checks(),
              MainLockScenarios.checks(),
              ReaderSlotScenarios.checks(),
              ConditionScenarios.checks(),
              LoopScenarios.checks(),
              OrderingScenarios.checks())
          .flatMap(checks -> checks)
          .collect(Collectors.toUnmodifiableMap(Check::name, check -> check));

  /**
   * Every check whose name contains a match of the regular expression, of which there must be one.
   */
  public static List<Check> matching(String regex) {
    List<Check> checks =
        ALL.keySet().stream()
            .filter(Pattern.compile(regex).asPredicate())
            .sorted()
            .map(ALL::get)
            .toList();
    if (checks.isEmpty()) {
      throw new IllegalArgumentException("no model check matches " + regex);
    }
    return checks;
  }

  /** Plays one run. Call it inside the simulator. */
  public static void play(String name) throws InterruptedException {
    Stage.play(ALL.get(name).scenario);
  }

  /** Gives the calling thread's simulator, set up for this check. */
  public Simulator simulator(int runs, long seed) {
    return Simulators.OWN.get().processors(2).runs(runs * weight).seed(seed + name.hashCode());
  }

  Report run(int runs, long seed) {
    String played = name;
    // With more than two processors, park's waiters stay awake and nudge each other.
    Report onFew = simulator(runs - runs / 2, seed).run(() -> play(played));
    return onFew.verdict() == Report.Verdict.PASS && runs > 1
        ? simulator(runs / 2, seed).processors(MANY).run(() -> play(played))
        : onFew;
  }

  /** Apart, since the class around it is also loaded inside the simulator. */
  private static final class Simulators {
    /** The clock starts just below wrap-around, which {@code System.nanoTime} is free to do too. */
    static final ThreadLocal<Simulator> OWN =
        ThreadLocal.withInitial(() -> new Simulator().clock(Long.MAX_VALUE - Stage.BRIEFLY / 2));
  }
}
