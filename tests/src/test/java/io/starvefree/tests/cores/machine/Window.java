package io.starvefree.tests.cores.machine;

/**
 * The part of a run that is measured. What comes before it is warm-up, and the run ends with it.
 */
public record Window(double start, double end) {
  public boolean contains(double time) {
    return time >= start && time < end;
  }

  /** How much of a span of time lies inside. */
  double overlap(double from, double until) {
    return Math.max(0, Math.min(until, end) - Math.max(from, start));
  }
}
