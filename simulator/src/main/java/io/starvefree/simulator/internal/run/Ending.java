package io.starvefree.simulator.internal.run;

/**
 * How a run ended.
 *
 * @param text the outcome if it finished, and otherwise the cause
 */
public record Ending(Kind kind, String text) {
  static final Ending AGAIN = new Ending(Kind.AGAIN, "");
  static final Ending DROPPED = new Ending(Kind.DROPPED, "");

  /** The ways to end. */
  public enum Kind {
    FINISHED,
    THREW,
    RACED,
    /** Threads wait or spin for ever. */
    STUCK,
    REFUSED,
    OVER_LIMIT,
    /** A class had to be initialised first. */
    AGAIN,
    DROPPED
  }
}
