package io.starvefree.lab.compare;

import io.starvefree.lab.cli.UsageException;
import io.starvefree.lab.compare.plan.Draw;
import io.starvefree.lab.compare.plan.Recipe;
import io.starvefree.lab.compare.plan.Suite;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of {@code compare} that name a whole set of loads. */
final class SetOptions {
  /** Fifteen digits, which any reader of JSON holds exactly. */
  private static final long LARGEST_SEED = 999_999_999_999_999L;

  @Option(
      names = "--suite",
      description =
          "Run twelve loads shaped like programs, six requests and a service. --workload, --threads and --locks pick a part.")
  private boolean suite;

  @Option(
      names = "--draw",
      paramLabel = "N",
      description = "Run N loads drawn at random. --workload and --locks pick a part.")
  private @Nullable Integer draw;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "Which loads --draw gives. Default: a new seed, which is printed.")
  private @Nullable Long seed;

  private final long pickedSeed = ThreadLocalRandom.current().nextLong(1_000_000);

  /** Gives the seed, or null if nothing is drawn. */
  @Nullable Long seed() {
    return isSeedPicked() ? Long.valueOf(pickedSeed) : seed;
  }

  boolean isSeedPicked() {
    return draw != null && seed == null;
  }

  /**
   * Checks the options and gives their set, if any. The cold loads stand in when no load is named.
   */
  @Nullable LoadSet choose(boolean coldAlone) {
    if (draw == null) {
      if (seed != null) {
        throw new UsageException("--seed needs --draw");
      }
      if (suite) {
        return new LoadSet("--suite", Suite.recipes());
      }
      return coldAlone ? new LoadSet("--cold", Suite.coldRecipes()) : null;
    }
    if (suite) {
      throw new UsageException("--draw cannot go with --suite; run one after the other");
    }
    long chosen = seed == null ? pickedSeed : seed;
    UsageException.requireRange("--draw", draw, 1, WorkloadOptions.MOST_CELLS);
    UsageException.requireRange("--seed", chosen, 0, LARGEST_SEED);
    return new LoadSet("--draw", Draw.loads(draw, chosen));
  }

  /** Loads that are summed up together, and the option that asked for them. */
  record LoadSet(String option, List<Recipe> loads) {}
}
