package io.starvefree.park.internal.state;

import io.starvefree.core.Fairness;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * A primitive's policy and name, in a shape that serialisers which read fields can write. They may
 * not open a {@link Duration}, and some cannot set the fields of a record.
 */
final class Settings {
  final @Nullable String name;

  private final int maxOvertakes;
  private final long patienceSeconds;
  private final int patienceNanos;
  private final long perWaiterSeconds;
  private final int perWaiterNanos;

  /** Null in such a serialiser's copy, until it is asked for. Racy: a policy is immutable. */
  private transient @Nullable Fairness fairness;

  Settings(Fairness fairness, @Nullable String name) {
    this.name = name;
    this.fairness = fairness;
    maxOvertakes = fairness.maxOvertakes();
    patienceSeconds = fairness.patience().toSeconds();
    patienceNanos = fairness.patience().toNanosPart();
    perWaiterSeconds = fairness.patiencePerWaiter().toSeconds();
    perWaiterNanos = fairness.patiencePerWaiter().toNanosPart();
  }

  Fairness fairness() {
    Fairness known = fairness;
    if (known == null) {
      known =
          Fairness.bounded(
              maxOvertakes,
              Duration.ofSeconds(patienceSeconds, patienceNanos),
              Duration.ofSeconds(perWaiterSeconds, perWaiterNanos));
      fairness = known;
    }
    return known;
  }
}
