package io.starvefree.park.internal.state;

import org.jspecify.annotations.Nullable;

/** A state with an exclusive, reentrant side, which is what a condition needs. */
public interface Exclusive {
  /** The current thread's exclusive holds. */
  int ownWrites();

  /** The thread that holds it exclusively, for monitoring. */
  @Nullable Thread writer();

  /** For the holder: a number that changes with each unlock, and may wrap. */
  char holdNumber();

  /** Describes all of the caller's holds, or throws if it may not await. It changes none. */
  long holdsForAwait();

  /** Gives up the holds that were described. */
  void releaseAll(long holds);

  /** Sets the caller's holds back to those described, once it has the exclusive side again. */
  void restoreAll(long holds);

  /** Follows {@link #releaseAll} if the caller will not get its holds back. */
  default void forgetAll() {}
}
