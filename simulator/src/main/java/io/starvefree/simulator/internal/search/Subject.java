package io.starvefree.simulator.internal.search;

import io.starvefree.simulator.Report;
import io.starvefree.simulator.internal.load.World;
import io.starvefree.simulator.internal.run.Ending;
import io.starvefree.simulator.internal.run.Run;

/** Something to run. */
public interface Subject {
  /** Finds its code in a world. This is called outside the model, and may be called again. */
  Run.Main prepare(World world) throws Exception;

  /** Whether its runs have results that are worth listing. */
  default boolean hasOutcomes() {
    return true;
  }

  default Report.Outcome grade(String outcome, long runs) {
    return new Report.Outcome(outcome, runs, Report.Grade.ACCEPTABLE, "");
  }

  /** Lets it take one kind of ending for another. */
  default Ending interpret(Ending ending) {
    return ending;
  }
}
