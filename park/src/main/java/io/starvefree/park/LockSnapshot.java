package io.starvefree.park;

import static java.time.temporal.ChronoUnit.MICROS;

import io.starvefree.core.Fairness;
import io.starvefree.park.internal.gate.HandOff;
import io.starvefree.park.internal.line.Waiter;
import io.starvefree.park.internal.platform.Platform;
import io.starvefree.park.internal.state.Exclusive;
import io.starvefree.park.internal.state.HoldKind;
import io.starvefree.park.internal.state.LockState;
import io.starvefree.park.internal.state.Queued;
import io.starvefree.park.internal.state.ReadSide;
import io.starvefree.park.internal.state.ReadWriteState;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * An immutable picture of a lock or semaphore, for monitoring. Taking one never waits and never
 * delays the lock, so its parts are read one after another and may disagree slightly while the lock
 * is in use.
 */
public final class LockSnapshot {
  private final @Nullable String name;
  private final Fairness fairness;
  private final @Nullable Thread writer;
  private final @Nullable Thread upgradableReader;
  private final int readers;
  private final List<Thread> readerThreads;
  private final List<Waiting> waiting;
  private final long contendedAcquisitions;
  private final long abandonedWaits;
  private final Duration longestWait;
  private final Duration totalWait;
  private final int mostOvertakes;

  LockSnapshot(LockState state) {
    name = state.name();
    fairness = state.fairness();
    writer = state instanceof Exclusive lock ? lock.writer() : null;
    if (state instanceof ReadWriteState lock) {
      upgradableReader = lock.upgradableReader();
      readers = ReadSide.allReads(lock);
      readerThreads = ReadSide.readerThreads(lock).stream().distinct().toList();
    } else {
      upgradableReader = null;
      readers = 0;
      readerThreads = List.of();
    }
    List<Waiter> line = Queued.waiters(state);
    long now = Platform.nanoTime();
    waiting = line.stream().map(waiter -> new Waiting(waiter, now)).toList();
    HandOff handOff = state.handOffIfAny();
    contendedAcquisitions = handOff == null ? 0 : handOff.line.served();
    abandonedWaits = handOff == null ? 0 : handOff.line.abandoned();
    longestWait = Duration.of(handOff == null ? 0 : handOff.line.longestMicros(), MICROS);
    totalWait = Duration.of(handOff == null ? 0 : handOff.line.totalMicros(), MICROS);
    mostOvertakes = handOff == null ? 0 : handOff.gate.mostOvertakes(handOff.line.head());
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

  /**
   * {@return the threads that hold plain reads, each once and in no order} It includes a thread
   * that ended without releasing its hold. If that has been garbage collected since, an unstarted
   * thread stands for it, with the name that it had when it began to read.
   */
  public Collection<Thread> readerThreads() {
    return readerThreads;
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
   * {@return how many waits in line have timed out, been interrupted or been cancelled} A try that
   * never joins the line is no wait, and nor is an {@code await} until it is signalled.
   */
  public long abandonedWaits() {
    return abandonedWaits;
  }

  /**
   * {@return the sum of all the waits in line that have ended, served or abandoned} Each is rounded
   * up to a microsecond. Those that have not ended are in {@link #waiting}.
   */
  public Duration totalWait() {
    return totalWait;
  }

  /** {@return the longest of the waits in {@link #totalWait}, or zero if there was none} */
  public Duration longestWait() {
    return longestWait;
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
        + (readerThreads.isEmpty()
            ? ""
            : " " + readerThreads.stream().map(Thread::getName).toList())
        + (", waiting=" + waiting)
        + (", contendedAcquisitions=" + contendedAcquisitions)
        + (", abandonedWaits=" + abandonedWaits)
        + (", totalWait=" + totalWait)
        + (", longestWait=" + longestWait)
        + (", mostOvertakes=" + mostOvertakes + "]");
  }

  /** One thread in line, or one asynchronous request. */
  public static final class Waiting {
    private final Thread thread;
    private final LockMode mode;
    private final int permits;
    private final boolean forPermits;
    private final Duration waited;

    private Waiting(Waiter waiter, long now) {
      thread = waiter.thread;
      forPermits = waiter.kind == HoldKind.PERMITS;
      mode = forPermits ? LockMode.READ : LockMode.valueOf(waiter.kind.name());
      permits = forPermits ? waiter.amount : 0;
      waited = Duration.ofNanos(Math.max(0, now - waiter.arrivedAt));
    }

    /** {@return the thread that waits, or that made the request} */
    public Thread thread() {
      return thread;
    }

    /** {@return what it waits for} Permits are shared, and so count as {@link LockMode#READ}. */
    public LockMode mode() {
      return mode;
    }

    /** {@return how many of a semaphore's permits it waits for, or zero for a lock} */
    public int permits() {
      return permits;
    }

    /** {@return how long it had been in line} */
    public Duration waited() {
      return waited;
    }

    @Override
    public String toString() {
      String wanted = forPermits ? permits + (permits == 1 ? " permit" : " permits") : mode.name();
      return thread.getName() + " for " + wanted + " (" + waited + ")";
    }
  }
}
