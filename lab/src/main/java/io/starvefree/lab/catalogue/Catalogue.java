package io.starvefree.lab.catalogue;

import java.util.List;
import java.util.concurrent.locks.ReentrantReadWriteLock;

/** Every lock that the commands know. To add a lock, add an entry. */
public final class Catalogue {
  private Catalogue() {}

  /** Gives every entry. */
  public static List<LockEntry> all() {
    return List.of(
        new LockEntry(
            "jdk-fair",
            Kind.READ_WRITE,
            Waiting.PARKS,
            "arrival order, except tryLock",
            idle -> new ReentrantReadWriteLock(true)));
  }
}
