package io.starvefree.tests.park.differential;

import java.util.function.IntPredicate;

/**
 * One operation of a script.
 *
 * @param rest where a thread that makes this move may stay for good
 * @param restOnceInterrupted the same, after an interrupt
 * @param allowed whether the given actor may make it now, without meeting a listed difference
 * @param admissible whether the JDK's object would admit a thread that made it, at the head of the
 *     line
 */
record Move(
    String name,
    Action action,
    Rest rest,
    Rest restOnceInterrupted,
    IntPredicate allowed,
    Admissible admissible) {

  /** Performs the move on ours or on the JDK's. */
  interface Action {
    Object apply(Twin twin) throws Exception;
  }

  interface Admissible {
    boolean now();
  }

  enum Rest {
    NOWHERE,
    IN_LINE,
    ON_CONDITION
  }

  /** A move that always ends, and is always allowed. */
  static Move of(String name, Action action) {
    return new Move(name, action, Rest.NOWHERE, Rest.NOWHERE, actor -> true, () -> true);
  }

  Move waiting(Rest rest, Rest restOnceInterrupted, Admissible admissible) {
    return new Move(name, action, rest, restOnceInterrupted, allowed, admissible);
  }

  Move onlyIf(IntPredicate allowed) {
    return new Move(name, action, rest, restOnceInterrupted, allowed, admissible);
  }
}
