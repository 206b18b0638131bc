package io.starvefree.simulator.internal.search;

/**
 * How to search.
 *
 * @param sample how many runs to draw, if there are too many to try them all
 * @param clock the simulated clock's first value
 * @param processors what half of the runs are told
 * @param races whether every data race is a fault
 */
public record Settings(
    long seed, int sample, long clock, int processors, boolean races, Deadline deadline) {

  /** The same, with another size of sample. */
  public Settings withSample(int runs) {
    return new Settings(seed, Math.max(1, runs), clock, processors, races, deadline);
  }
}
