package io.starvefree.tests.support;

/** What a primitive promises about who goes first. */
public enum Order {
  /** Nothing. */
  NONE,
  /** Readers can starve, and writers cannot. */
  WRITERS_FIRST,
  /** Writers can starve, and readers cannot. */
  READERS_FIRST,
  /** Nobody starves, but a thread that is descheduled at the wrong moment can be passed. */
  NO_STARVATION,
  /** Reader and writer phases alternate. */
  PHASE_FAIR,
  /** The default {@code Fairness}. */
  BOUNDED,
  /** Nobody is overtaken. */
  ARRIVAL
}
