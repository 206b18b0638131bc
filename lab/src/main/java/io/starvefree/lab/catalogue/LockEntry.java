package io.starvefree.lab.catalogue;

import java.util.function.Function;

/**
 * One lock that the commands can run.
 *
 * @param name its name on the command line
 * @param kind its sort
 * @param waiting how its waiters pass the time
 * @param promise the order that it promises, in a few words
 * @param factory makes a {@code ReadWriteLock}, a {@code StampedLock}, a {@code Lock}, a semaphore
 *     with one permit, or a {@link Monitor}
 */
public record LockEntry(
    String name, Kind kind, Waiting waiting, String promise, Function<Idle, Object> factory) {

  /** Stands for {@code synchronized}. */
  public static final class Monitor {}

  /** Makes a new, free lock. Only spinning locks mind the strategy. */
  public Object create(Idle idle) {
    return factory.apply(idle);
  }
}
