package io.starvefree.tests.cores.machine;

import java.util.BitSet;

/** Who has a copy of one cache line: either one core that may write it, or several that read it. */
final class CacheLine {
  static final int BYTES = 64;

  private static final int SHARED = -1;

  private int owner;

  /** The cores with a copy, while the line is shared. */
  private final BitSet sharers = new BitSet();

  /** When the last transfer that has been asked for will end. */
  private double settledAt;

  /** A line starts with the core that first touches it, as newly allocated memory does. */
  CacheLine(int firstCore) {
    owner = firstCore;
  }

  boolean isHit(int core, Access access) {
    return owner == core || (owner == SHARED && access == Access.READ && sharers.get(core));
  }

  /** Queues a miss behind the earlier ones, and returns when the line arrives. */
  double fetch(int core, Access access, double now, double miss) {
    if (access != Access.READ) {
      owner = core;
    } else if (owner == SHARED) {
      // Readers that queue behind one write share its transfer.
      sharers.set(core);
      return Math.max(now + Costs.CLEAN_MISS, settledAt);
    } else {
      sharers.clear();
      sharers.set(owner);
      sharers.set(core);
      owner = SHARED;
    }
    settledAt = Math.max(now, settledAt) + miss;
    return settledAt;
  }
}
