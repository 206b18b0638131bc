package io.starvefree.agent.bridge;

/**
 * The synchroniser inside a watched lock, which carries the agent's one field. That field fits into
 * the object's padding on most JVMs, so a lock that nobody waits for costs no more memory.
 */
public interface Carrier {
  /** Gives the field. */
  Tag tag();

  /** Sets the field if it is as expected. */
  boolean replaceTag(Tag expected, Tag next);

  /** Counts the calling thread's holds of one side. A semaphore has no owner, and answers 1. */
  int holds(boolean shared);

  /** Gives the most overtakes that any waiter can have suffered, if the lock itself counts them. */
  default long mostOvertakes() {
    return Long.MAX_VALUE;
  }
}
