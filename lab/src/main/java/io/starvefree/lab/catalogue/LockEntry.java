package io.starvefree.lab.catalogue;

import java.util.function.Function;

/**
 * One lock that the commands can run.
 *
 * @param name its name on the command line
 * @param kind its sort
 * @param waiting how its waiters pass the time
 * @param promise the order that it promises, in a few words
 * @param factory makes a {@code ReadWriteLock}, a {@code StampedLock}, a {@code Lock}, a semaphore,
 *     a {@link Monitor} or a {@link Runner}
 */
public record LockEntry(String name, Kind kind, Waiting waiting, String promise, Factory factory) {

  /** Describes a primitive that has no permits. */
  public LockEntry(
      String name, Kind kind, Waiting waiting, String promise, Function<Idle, Object> factory) {
    this(name, kind, waiting, promise, (idle, permits) -> factory.apply(idle));
  }

  /** Makes primitives. */
  public interface Factory {
    /** Makes a free one. Only spinning locks mind the strategy, and only semaphores the permits. */
    Object create(Idle idle, int permits);
  }

  /** Stands for {@code synchronized}. */
  public static final class Monitor {}

  /** A mutex that is handed its critical sections. */
  public interface Runner {
    /**
     * Returns once the section has run alone, on this thread or another. The call happens-before
     * the section, and the section happens-before the return.
     */
    void run(Runnable section);
  }

  /** Makes a new, free lock, or a semaphore with one permit. */
  public Object create(Idle idle) {
    return create(idle, 1);
  }

  /** Makes a new semaphore. */
  public Object create(Idle idle, int permits) {
    return factory.create(idle, permits);
  }
}
