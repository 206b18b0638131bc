package io.starvefree.simulator.internal.run;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Decides all that the model leaves open in one run. */
public interface Choices {
  /** Whether a thread that could go on does so, with no need to ask {@link #next}. */
  boolean continues(Actor running);

  /**
   * Picks the thread that takes the next step. Null drops the run, as one that shows nothing new.
   */
  @Nullable Actor next(List<Actor> able, Actor running);

  /** Picks one of so many options, of which 0 is the least surprising. */
  int option(int options);

  /** Whether this is a run in which the compiler has hoisted plain reads out of loops. */
  boolean hoists();

  /** Whether a wait that is about to begin may end for no reason. */
  boolean wakesSpuriously();

  /** Gives the program a random number. */
  long random();

  /** How long a step seems to take, in nanoseconds. */
  long tick();

  /** Hears that the run does something whose possibilities cannot all be listed. */
  void noteUnbounded();

  /** Makes the same choices again, from the start. */
  Choices replay();
}
