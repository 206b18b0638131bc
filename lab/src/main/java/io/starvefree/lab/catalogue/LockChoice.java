package io.starvefree.lab.catalogue;

import io.starvefree.lab.cli.CustomLock;
import org.jspecify.annotations.Nullable;

/**
 * A chosen lock, in a form that can be handed to a child JVM.
 *
 * @param name a name that {@link LockNames#find} reads, or the name of a user's class
 * @param classpath where the user's class is; null for a lock of the catalogue
 */
public record LockChoice(String name, @Nullable String classpath) {

  /** Describes the lock. */
  public LockEntry entry() {
    if (classpath == null) {
      return LockNames.find(name);
    }
    CustomLock custom = new CustomLock(name, classpath);
    Kind kind =
        custom.isReadWrite() ? Kind.READ_WRITE : custom.isSemaphore() ? Kind.SEMAPHORE : Kind.MUTEX;
    return new LockEntry(
        name, kind, Waiting.UNKNOWN, "unknown", (idle, permits) -> custom.newInstance(permits));
  }
}
