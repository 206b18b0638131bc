package io.starvefree.tests.model;

import io.starvefree.simulator.Report;

/** The model checks without JUnit, for the fault set: stops at the first check that fails. */
public final class FirstFailingCheck {
  private FirstFailingCheck() {}

  /**
   * Prints {@code FAILED}, the check and its story, or else {@code PASSED}. It prints neither if
   * the simulator gave no verdict.
   *
   * @param args a regular expression that selects the checks, and the number of runs
   */
  public static void main(String[] args) {
    for (Check check : Check.matching(args[0])) {
      Report report = check.run(Integer.parseInt(args[1]), 0);
      if (report.verdict() != Report.Verdict.PASS) {
        boolean failed = report.verdict() == Report.Verdict.FAIL;
        System.out.println((failed ? "FAILED " : "") + check.name() + ": " + report);
        return;
      }
    }
    System.out.println("PASSED");
  }
}
