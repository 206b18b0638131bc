package io.starvefree.lab.catalogue;

import static java.util.Map.entry;

import java.util.Map;

/** What a program writes to get a lock of the catalogue. */
public final class ClassNames {
  private static final Map<String, String> NAMES =
      Map.ofEntries(
          entry("starvefree", "StarveFreeReadWriteLock"),
          entry("starvefree-throughput", "StarveFreeReadWriteLock(throughput())"),
          entry("starvefree-mutex", "StarveFreeLock"),
          entry("starvefree-mutex-throughput", "StarveFreeLock(throughput())"),
          entry("starvefree-mutex-fifo", "StarveFreeLock(true)"),
          entry("phase-fair", "PhaseFairReadWriteLock"),
          entry("ticket", "TicketLock"),
          entry("backoff", "BackoffLock"),
          entry("jdk-fair", "ReentrantReadWriteLock(true)"),
          entry("jdk-unfair", "ReentrantReadWriteLock"),
          entry("stamped", "StampedLock"),
          entry("jdk-mutex-fair", "ReentrantLock(true)"),
          entry("jdk-mutex-unfair", "ReentrantLock"));

  private ClassNames() {}

  /** Gives the class of a lock that is commonly chosen between, and any other's name as it is. */
  public static String of(String name) {
    if (name.endsWith(LockNames.PURE_SPIN)) {
      return of(name.replace(LockNames.PURE_SPIN, "")) + " with pure spinning";
    }
    return NAMES.getOrDefault(name, name);
  }
}
