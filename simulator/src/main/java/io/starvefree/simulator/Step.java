package io.starvefree.simulator;

/**
 * One step of a story.
 *
 * @param number its place in the story, from 1
 * @param thread the name of the thread that took it
 * @param action what it did, with the access mode and the values
 * @param source its file and line, if the class has them
 * @param saw the number of the step whose write it read, {@link #FIRST_VALUE} or {@link #NO_READ}
 * @param stale whether it missed a write that it could not have missed had every access been
 *     volatile
 * @param missed for a stale read, the newer write in words
 */
public record Step(
    int number,
    String thread,
    String action,
    String source,
    int saw,
    boolean stale,
    String missed) {
  /** It read a value from before any step of the story. */
  public static final int FIRST_VALUE = 0;

  /** It read nothing. */
  public static final int NO_READ = -1;

  /**
   * Tells the step without its thread and line.
   *
   * @return the action, the write that it saw, and a mark if that was stale
   */
  public String told() {
    String origin = saw == FIRST_VALUE ? " (the first value)" : " (from step " + saw + ")";
    return action + (saw == NO_READ ? "" : origin) + (stale ? "  STALE: " + missed : "");
  }
}
