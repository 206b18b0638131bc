package io.starvefree.lab.check;

import io.starvefree.lab.check.scenarios.Exclusion;
import io.starvefree.lab.check.scenarios.Interrupts;
import io.starvefree.lab.check.scenarios.Pool;
import io.starvefree.lab.check.scenarios.Scenario;
import io.starvefree.lab.check.scenarios.Stampede;
import io.starvefree.lab.check.scenarios.Starvation;
import io.starvefree.lab.check.scenarios.Timeouts;
import io.starvefree.lab.check.scenarios.Visibility;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** A group of scenarios that gets one verdict. */
enum Check {
  EXCLUSION("a writer is always alone"),
  VISIBILITY("plain writes reach the next holder"),
  TIMEOUT("timed waits end on time and strand nobody"),
  INTERRUPT("interrupts are honoured or kept, and strand nobody"),
  STARVATION("a waiter gets in while others keep the lock busy");

  private static final Starvation.Limit STARVED = new Starvation.Limit(20, Duration.ofSeconds(2));

  /** Turns are far shorter in a stampede, and a lock may read its clock only every so many. */
  private static final Starvation.Limit TRAMPLED = new Starvation.Limit(100, Duration.ofSeconds(1));

  /** The meaning of a pass. */
  final String promise;

  Check(String promise) {
    this.promise = promise;
  }

  List<Scenario> scenarios() {
    return switch (this) {
      case EXCLUSION -> Exclusion.scenarios();
      case VISIBILITY -> Visibility.scenarios();
      case TIMEOUT -> Timeouts.scenarios();
      case INTERRUPT -> Interrupts.scenarios();
      case STARVATION ->
          Stream.concat(
                  Starvation.scenarios(STARVED).stream(),
                  Stream.of(Stampede.scenario(TRAMPLED), Pool.scenario(STARVED.overtakes())))
              .toList();
    };
  }

  String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
