package io.starvefree.lab.check;

import io.starvefree.lab.check.scenarios.Exclusion;
import io.starvefree.lab.check.scenarios.Interrupts;
import io.starvefree.lab.check.scenarios.Scenario;
import io.starvefree.lab.check.scenarios.Starvation;
import io.starvefree.lab.check.scenarios.Timeouts;
import io.starvefree.lab.check.scenarios.Visibility;
import java.time.Duration;
import java.util.List;
import java.util.Locale;

/** A group of scenarios that gets one verdict. */
enum Check {
  EXCLUSION("a writer is always alone"),
  VISIBILITY("plain writes reach the next holder"),
  TIMEOUT("timed waits end on time and strand nobody"),
  INTERRUPT("interrupts are honoured or kept, and strand nobody"),
  STARVATION("a waiter gets in while others keep the lock busy");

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
      case STARVATION -> Starvation.scenarios(new Starvation.Limit(20, Duration.ofSeconds(2)));
    };
  }

  String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
