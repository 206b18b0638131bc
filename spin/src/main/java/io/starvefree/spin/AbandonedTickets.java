package io.starvefree.spin;

import java.util.Arrays;

/**
 * An immutable record of the tickets whose holders gave up.
 *
 * <p>Neighbouring tickets are kept as one run. A run with nobody left waiting before it is kept
 * only as part of a count. So a waiter stands before each run, and the size of the record depends
 * on how many threads waited when it was made, not on how many have given up.
 *
 * <p>Tickets wrap around, so they are compared by subtraction.
 */
final class AbandonedTickets {
  static final AbandonedTickets NONE = new AbandonedTickets(new long[0], new long[1]);

  /** The first ticket of each run, oldest first. */
  private final long[] starts;

  /** How many tickets were abandoned before each run, and last of all the total. */
  private final long[] before;

  private final long total;

  private AbandonedTickets(long[] starts, long[] before) {
    this.starts = starts;
    this.before = before;
    this.total = before[starts.length];
  }

  long total() {
    return total;
  }

  /**
   * Counts the abandoned tickets before a live one. The count is exact for a ticket that is not yet
   * served. For one that is, it may be too high, which leaves the ticket served.
   */
  long countBefore(long ticket) {
    return before[firstRunAfter(ticket)];
  }

  /**
   * Returns this record with one more ticket, and without the runs that the grants have reached.
   */
  AbandonedTickets with(long ticket, long grants) {
    long[] newStarts = new long[starts.length + 1];
    long[] newBefore = new long[starts.length + 2];
    int position = firstRunAfter(ticket);
    int kept = 0;
    long count = before[0];
    for (int run = 0; run <= starts.length; run++) {
      int old = run < position ? run : run - 1;
      long start = run == position ? ticket : starts[old];
      long rank = start - count;
      boolean reached = rank - grants <= 0;
      boolean adjoins = kept > 0 && rank == newStarts[kept - 1] - newBefore[kept - 1];
      if (!reached && !adjoins) {
        newStarts[kept] = start;
        newBefore[kept] = count;
        kept++;
      }
      count += run == position ? 1 : before[old + 1] - before[old];
    }
    newBefore[kept] = count;
    return new AbandonedTickets(Arrays.copyOf(newStarts, kept), Arrays.copyOf(newBefore, kept + 1));
  }

  private int firstRunAfter(long ticket) {
    int low = 0;
    int high = starts.length;
    if (high == 0 || starts[high - 1] - ticket < 0) {
      return high; // The usual case: a new ticket, behind every run.
    }
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (starts[middle] - ticket < 0) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
