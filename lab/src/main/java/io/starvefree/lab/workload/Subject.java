package io.starvefree.lab.workload;

import io.starvefree.core.CountingSemaphore;
import io.starvefree.lab.catalogue.Idle;
import io.starvefree.lab.catalogue.LockEntry;
import java.util.concurrent.Semaphore;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.StampedLock;

/**
 * Any primitive, seen as a reader-writer lock. A mutex or a semaphore serves as both sides.
 *
 * @param <L> the type of its sides
 */
public record Subject<L>(Access<L> access, L readSide, L writeSide) {
  // Shared, because a new one would lie next to its lock in memory, where its header is contended.
  private static final Access<Lock> LOCK = new Accesses.ToLock();
  private static final Access<StampedLock> STAMPED = new Accesses.ToStampedLock();
  private static final Access<CountingSemaphore> SEMAPHORE = new Accesses.ToCountingSemaphore();
  private static final Access<Semaphore> JDK_SEMAPHORE = new Accesses.ToJdkSemaphore();
  private static final Access<Object> MONITOR = new Accesses.ToMonitor();
  private static final Access<LockEntry.Runner> RUNNER = new Accesses.ToRunner();

  /** Makes a new, free lock from an entry of the catalogue. */
  public static Subject<?> of(LockEntry entry, Idle idle) {
    return around(entry.create(idle));
  }

  static Subject<?> around(Object primitive) {
    if (primitive instanceof ReadWriteLock lock) {
      return new Subject<>(LOCK, lock.readLock(), lock.writeLock());
    } else if (primitive instanceof Lock lock) {
      return new Subject<>(LOCK, lock, lock);
    } else if (primitive instanceof StampedLock lock) {
      return new Subject<>(STAMPED, lock, lock);
    } else if (primitive instanceof CountingSemaphore lock) {
      return new Subject<>(SEMAPHORE, lock, lock);
    } else if (primitive instanceof Semaphore lock) {
      return new Subject<>(JDK_SEMAPHORE, lock, lock);
    } else if (primitive instanceof LockEntry.Runner lock) {
      return new Subject<>(RUNNER, lock, lock);
    } else if (primitive instanceof LockEntry.Monitor) {
      return new Subject<>(MONITOR, primitive, primitive);
    }
    throw new IllegalArgumentException("not a known type of primitive: " + primitive.getClass());
  }

  /**
   * Makes a condition of the write lock.
   *
   * @throws UnsupportedOperationException if the primitive has none
   */
  public Condition newCondition() {
    if (writeSide instanceof Lock lock) {
      return lock.newCondition();
    }
    throw new UnsupportedOperationException("no conditions");
  }

  /**
   * Builds a pool of one item on the write lock. Holding either side of the result is having the
   * item.
   *
   * @throws UnsupportedOperationException if the primitive has no conditions
   */
  public Subject<?> asPool() {
    Condition returned = newCondition();
    ItemPool pool = new ItemPool((Lock) writeSide, returned);
    return new Subject<>(ItemPool.ACCESS, pool, pool);
  }

  /** Runs an action under the read lock. */
  public void read(Runnable action) {
    access.read(readSide, Section.of(action), 0);
  }

  /** Runs an action under the write lock. */
  public void write(Runnable action) {
    access.write(writeSide, Section.of(action), 0);
  }

  /** Runs an action if the read lock can be had without waiting, and tells whether it could. */
  public boolean tryRead(Runnable action) {
    return access.tryRead(readSide, action);
  }
}
