package io.starvefree.model;

import java.util.Optional;

/** The two ways to pick schedules. */
enum Search {
  /** See {@link RandomStrategy}. */
  RANDOM,
  /** Lincheck's own: all schedules with few thread switches before any with more. */
  SYSTEMATIC;

  /** Tries that many schedules, and describes the first that fails, step by step. */
  Optional<String> explore(Step scenario, int schedules, long seed) {
    Agent.install();
    return Explorer.explore(scenario, this, schedules, seed);
  }
}
