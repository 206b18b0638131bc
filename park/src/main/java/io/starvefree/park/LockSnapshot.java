package io.starvefree.park;

import io.starvefree.core.Fairness;
import io.starvefree.park.internal.platform.Platform;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * An immutable picture of a lock, for monitoring. Taking one never waits and never delays the lock,
 * so its parts are read one after another and may disagree slightly while the lock is in use.
 */
public final class LockSnapshot {
  private final @Nullable String name;
  private final Fairness fairness;
  private final @Nullable Thread writer;
  private final @Nullable Thread upgradableReader;
  private final int readers;
  private final List<Waiting> waiting;
  private final long contendedAcquisitions;
  private final int mostOvertakes;

  LockSnapshot(LockSync sync) {
    name = sync.name();
    fairness = sync.fairness();
    writer = sync.holderOf(LockWord.WRITER);
    upgradableReader = sync.holderOf(LockWord.UPGRADER);
    readers = sync.readLockCount();
    List<Waiter> line = sync.waiters();
    long now = Platform.nanoTime();
    waiting = line.stream().map(waiter -> new Waiting(waiter, now)).toList();
    contendedAcquisitions = sync.contendedAcquisitions();
    mostOvertakes = sync.mostOvertakes();
  }

  /** {@return the name that the lock was given, if any} */
  public Optional<String> name() {
    return Optional.ofNullable(name);
  }

  /** {@return the lock's policy} */
  public Fairness fairness() {
    return fairness;
  }

  /** {@return the thread that holds the write lock or mutex, if any} */
  public Optional<Thread> writer() {
    return Optional.ofNullable(writer);
  }

  /** {@return the thread that holds the upgradable read lock, if any} */
  public Optional<Thread> upgradableReader() {
    return Optional.ofNullable(upgradableReader);
  }

  /** {@return the number of plain read holds, nested ones included} */
  public int readers() {
    return readers;
  }

  /** {@return the waiting threads, in the order in which they will be served} */
  public List<Waiting> waiting() {
    return waiting;
  }

  /** {@return how many acquisitions have waited in line since the lock was created} */
  public long contendedAcquisitions() {
    return contendedAcquisitions;
  }

  /**
   * {@return the most overtakes that any waiter, past or present, has suffered} The count starts
   * just before a waiter arrives, so it can be a little high, but never above the policy's bound.
   */
  public int mostOvertakes() {
    return mostOvertakes;
  }

  @Override
  public String toString() {
    return "LockSnapshot["
        + (name == null ? "" : "name=" + name + ", ")
        + ("fairness=" + fairness)
        + (", writer=" + (writer == null ? "none" : writer.getName()))
        + (upgradableReader == null ? "" : ", upgradableReader=" + upgradableReader.getName())
        + (", readers=" + readers)
        + (", waiting=" + waiting)
        + (", contendedAcquisitions=" + contendedAcquisitions)
        + (", mostOvertakes=" + mostOvertakes + "]");
  }

  /** One thread in a lock's line. */
  public static final class Waiting {
    private final Thread thread;
    private final LockMode mode;
    private final Duration waited;

    private Waiting(Waiter waiter, long now) {
      thread = waiter.thread;
      mode = waiter.request.mode();
      waited = Duration.ofNanos(now - waiter.arrivedAt);
    }

    /** {@return the thread that waits} */
    public Thread thread() {
      return thread;
    }

    /** {@return what it waits for} */
    public LockMode mode() {
      return mode;
    }

    /** {@return how long it had been in line} */
    public Duration waited() {
      return waited;
    }

    @Override
    public String toString() {
      return thread.getName() + " for " + mode + " (" + waited + ")";
    }
  }
}
