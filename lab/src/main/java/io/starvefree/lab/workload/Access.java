package io.starvefree.lab.workload;

/**
 * How to run a section under one type of primitive. Implementations have no state, so using one
 * reads no cache line that could be shared with a lock.
 *
 * @param <L> the type of primitive
 */
public interface Access<L> {
  /** Runs {@link Section#read} under the lock. */
  long read(L lock, Section section, long state);

  /** Runs {@link Section#write} under the lock. */
  long write(L lock, Section section, long state);

  /** Runs the action if the read side can be had without waiting, and tells whether it could. */
  default boolean tryRead(L lock, Runnable action) {
    throw new UnsupportedOperationException("no tryLock");
  }

  /**
   * Access to a primitive that treats readers and writers alike.
   *
   * @param <L> the type of primitive
   */
  interface Exclusive<L> extends Access<L> {
    /** Takes the lock. */
    void enter(L lock);

    /** Takes the lock if that needs no wait. */
    boolean tryEnter(L lock);

    /** Gives the lock back. */
    void exit(L lock);

    @Override
    default long read(L lock, Section section, long state) {
      enter(lock);
      try {
        return section.read(state);
      } finally {
        exit(lock);
      }
    }

    @Override
    default long write(L lock, Section section, long state) {
      enter(lock);
      try {
        return section.write(state);
      } finally {
        exit(lock);
      }
    }

    @Override
    default boolean tryRead(L lock, Runnable action) {
      if (!tryEnter(lock)) {
        return false;
      }
      try {
        action.run();
        return true;
      } finally {
        exit(lock);
      }
    }
  }
}
