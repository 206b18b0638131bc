package io.starvefree.model;

import java.util.List;
import java.util.Optional;

/** The model checks without JUnit, for the fault set: stops at the first check that fails. */
public final class FirstFailingCheck {
  private FirstFailingCheck() {}

  /**
   * Prints {@code FAILED}, the check and the trace, or else {@code PASSED}.
   *
   * @param args a regular expression that selects the checks, and the number of schedules
   */
  public static void main(String[] args) {
    List<Check> checks = Check.matching(args[0]);
    if (checks.isEmpty()) {
      throw new IllegalArgumentException("no model check matches " + args[0]);
    }
    for (Check check : checks) {
      Optional<String> failure = check.run(Integer.parseInt(args[1]), 0);
      if (FirstFailure.get() instanceof LinkageError misplanted) {
        throw misplanted; // A broken class that does not link shows nothing about the check.
      }
      if (failure.isPresent()) {
        System.out.println("FAILED " + check.name() + ": " + failure.get());
        System.exit(1);
      }
    }
    System.out.println("PASSED");
    System.exit(0);
  }
}
