package io.starvefree.lab.compare.print;

import io.starvefree.lab.cli.Numbers;
import io.starvefree.lab.compare.plan.Cell;
import io.starvefree.lab.compare.plan.Demand;
import io.starvefree.lab.compare.plan.StandIn;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** What {@code choose} can say of a load before it measures anything. */
public final class Arithmetic {
  /** A lock that is held for less than this share of the time is seldom found taken. */
  private static final double IDLE_SHARE = 0.01;

  private Arithmetic() {}

  /** Gives a line for each finding, and says what will be measured if that is something else. */
  public static List<String> sentences(Demand demand, StandIn standIn) {
    List<String> lines = new ArrayList<>();
    Cell cell = demand.cell();
    String asks = "The load asks for " + Numbers.count(demand.asked()) + " operations a second";
    Optional<String> lockLimit = demand.lockLimit(true);
    if (lockLimit.isPresent()) {
      lines.add(
          "No lock will help. "
              + asks
              + ", but "
              + lockLimit.get()
              + ". Shorten the hold, or split the data over several locks.");
    } else if (demand.lockLimit(false).isPresent()) {
      lines.add(
          "No mutex will do. "
              + asks
              + ", but "
              + demand.lockLimit(false).get()
              + ". Only a lock that lets readers share can keep up.");
    } else if (demand.lockShare() < IDLE_SHARE) {
      lines.add(
          asks
              + ", which keeps a mutex held for under 1% of the time. Threads will seldom meet, so any lock will do.");
    } else {
      lines.add(
          asks
              + ", which keeps a mutex held for "
              + Math.round(100 * demand.lockShare())
              + "% of the time.");
    }
    if (cell.rate() == 0 && demand.lockLimit(false).isPresent()) {
      lines.add(
          "That is with every thread going round without a pause. If requests come less often,"
              + " give their number a second with --rate.");
    }
    demand
        .threadLimit()
        .ifPresent(limit -> lines.add("There are too few threads for that rate: " + limit + "."));
    demand
        .processorLimit()
        .ifPresent(limit -> lines.add("The load is too large for this machine: " + limit + "."));
    if (!standIn.changes().isEmpty()) {
      lines.add("Measured instead: " + standIn.cell().describe() + ".");
      lines.addAll(standIn.changes());
    } else if (demand.processorLimit().isPresent()) {
      lines.add(
          "Measured instead: "
              + Cell.plural(cell.threads(), "thread")
              + " that share "
              + Cell.plural(demand.processors(), "core")
              + ". With a core each, the answer may differ.");
    }
    return lines;
  }
}
