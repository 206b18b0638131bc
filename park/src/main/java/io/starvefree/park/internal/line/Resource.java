package io.starvefree.park.internal.line;

/**
 * What a {@link Line} shares out. It keeps a count of announced waiters beside what it has to give,
 * so that whoever gives something back learns in the same step that the line needs serving.
 *
 * <p>A pass that throws is made again. So each method must leave either no trace or one that a
 * second call can live with, and must call nothing after the step that it exists for.
 */
public interface Resource {
  /** Counts a waiter in, or throws and leaves no trace. Called by the thread that joins. */
  void announce(Waiter waiter);

  /** Counts out a waiter that leaves with nothing. */
  void withdraw(Waiter waiter);

  /** The waiters that are counted in. */
  int announced();

  /** Takes the head's share for it and counts it out, in one step, if it may have that now. */
  boolean tryTake(Waiter head);

  /** Closes the account of a waiter that has its share or will never have it. */
  void settle(Waiter waiter);

  /** Returns a share that {@link #tryTake} took for a waiter that has no use for it. */
  void giveBack(Waiter waiter);

  /**
   * Ends a pass at a head that {@link #tryTake} refused. Returns whether it has moved the head out
   * of {@code PARKED}, and so wants it unparked.
   */
  boolean rouse(Waiter head);

  /** Ends a pass that left the list empty. */
  void idle();
}
