package io.starvefree.model;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * One scenario on one primitive.
 *
 * @param weight its share of schedules, which is larger where the code has more paths
 */
record Check(String name, int weight, Step scenario) {

  /** Every check whose name contains a match of the regular expression. */
  static List<Check> matching(String regex) {
    return Stream.of(
            MutexScenarios.checks(),
            SemaphoreScenarios.checks(),
            PermitScenarios.checks(),
            ReadWriteScenarios.checks(),
            CombiningScenarios.checks(),
            BoundScenarios.checks(),
            MainLockScenarios.checks(),
            ReaderSlotScenarios.checks(),
            ConditionScenarios.checks())
        .flatMap(checks -> checks)
        .filter(check -> Pattern.compile(regex).matcher(check.name).find())
        .toList();
  }

  /** Spends three quarters of the schedules on random search, and the rest on systematic. */
  Optional<String> run(int schedules, long seed) {
    if (schedules < 1) {
      throw new IllegalArgumentException("a check needs at least one schedule, not " + schedules);
    }
    int total = schedules * weight;
    return Search.RANDOM
        .explore(scenario, total - total / 4, seed + name.hashCode())
        .or(() -> Search.SYSTEMATIC.explore(scenario, total / 4, seed));
  }
}
