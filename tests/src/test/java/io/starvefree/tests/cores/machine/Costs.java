package io.starvefree.tests.cores.machine;

/**
 * What each step takes. The components differ most between machines, and so are parameters.
 *
 * @param miss fetching a line that another core has written, or taking a line in order to write it
 * @param park the processor time of going to sleep, or of any other change of thread on a core
 * @param unpark the processor time of waking a sleeper
 * @param wakeUp from the call of unpark until the sleeper can run
 */
public record Costs(double miss, double park, double unpark, double wakeUp) {
  public static final double PAUSE = 24;
  public static final double CLOCK_READ = 28;
  public static final double THREAD_LOCAL = 2;

  static final double HIT = 0.4;
  static final double ATOMIC_HIT = 2.5;
  static final double CLEAN_MISS = 12;
  static final double LINE_KEPT = 10;
  static final double YIELD = 400;
  static final double TIME_SLICE = 3_000_000;

  /** Linux lets a timer fire this late. */
  static final double TIMER_SLACK = 50_000;
}
