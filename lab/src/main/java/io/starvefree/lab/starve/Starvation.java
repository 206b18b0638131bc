package io.starvefree.lab.starve;

import io.starvefree.lab.report.RunInfo;
import java.util.List;

/**
 * The whole result of {@code starve}, as the page has it.
 *
 * @param formatVersion rises when a field changes or goes
 * @param from where the timelines start, in microseconds from when the victim asked
 * @param limit where they end
 */
record Starvation(
    int formatVersion, RunInfo run, int flood, long hold, long from, long limit, List<Act> acts) {
  static final int FORMAT_VERSION = 1;

  /** One scenario, on every lock. */
  record Act(String title, List<Result> results) {}

  /** One lock in one scenario. */
  record Result(String lock, String promise, Episode episode) {}
}
