package io.starvefree.tests.cores.machine;

/**
 * The line that a thread last fetched. It keeps that for a moment, even if others have queued for
 * it. So a failed compare-and-set that is retried at once succeeds, as it mostly does on real
 * cores.
 */
final class LastFetch {
  private CacheLine line;
  private boolean isWritable;
  private double keptUntil;

  void note(CacheLine fetched, Access access, double arrival) {
    line = fetched;
    isWritable = access != Access.READ;
    keptUntil = arrival + Costs.LINE_KEPT;
  }

  boolean allows(CacheLine wanted, Access access, double now) {
    return wanted == line && now < keptUntil && (isWritable || access == Access.READ);
  }
}
