package io.starvefree.agent.bridge;

/**
 * The synchroniser inside a watched lock, which carries the agent's two fields. The tag fits into
 * the object's padding on most JVMs, and the count of turns adds 8 bytes.
 */
public interface Carrier {
  /** Gives the tag. */
  Tag tag();

  /** Sets the tag if it is as expected. */
  boolean replaceTag(Tag expected, Tag next);

  /** Counts the calling thread's holds of one side. A semaphore has no owner, and answers 1. */
  int holds(boolean shared);

  /** Gives the most overtakes that any waiter can have suffered, if the lock itself counts them. */
  default long mostOvertakes() {
    return Long.MAX_VALUE;
  }

  /** Counts an acquisition that may have passed a waiter. */
  void countTurn();

  /** Gives how many have been counted. */
  long turns();
}
