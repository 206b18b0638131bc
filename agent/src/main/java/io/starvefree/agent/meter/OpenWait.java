package io.starvefree.agent.meter;

import io.starvefree.agent.bridge.Carrier;
import io.starvefree.agent.bridge.Probe;
import io.starvefree.agent.report.Report;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** One thread's wait for one lock. */
final class OpenWait implements Probe.Wait {
  private final Place place;
  private final Carrier lock;
  private final @Nullable String side;
  private final Thread thread = Thread.currentThread();
  private final long startedAt;
  private final Crowd crowd;
  private final long due;
  private volatile long mostPossible = Long.MAX_VALUE;
  private volatile boolean ended;

  /** Made by the sampler, for the few waits that it looks at. */
  private volatile Tally.@Nullable Span span;

  // Guarded by the stripe of OpenWaits that holds this.
  @Nullable OpenWait previous;
  @Nullable OpenWait next;

  OpenWait(Place place, Carrier lock, @Nullable String side) {
    this.place = place;
    this.lock = lock;
    this.side = side;
    startedAt = place.window().now();
    Crowd joined;
    long turn;
    do {
      joined = Crowd.of(lock);
      turn = joined.join(lock);
    } while (turn < 0);
    crowd = joined;
    due = turn;
  }

  @Override
  public void hasShare() {
    mostPossible = turns() - due;
  }

  @Override
  public void end(boolean served) {
    // In this order, a report finds the wait in the figures or among the open ones, or in both.
    try {
      Tally.Span seen = span;
      if (seen != null) {
        seen.nanos = nanos();
        seen.unfinished = false;
      }
      place.record(this, served);
    } finally {
      ended = true;
      crowd.leave(lock);
      place.forget(this);
    }
  }

  Place place() {
    return place;
  }

  Thread thread() {
    return thread;
  }

  Crowd crowd() {
    return crowd;
  }

  long turns() {
    return lock.turns();
  }

  OpenWait earlier(OpenWait other) {
    return other.startedAt < startedAt ? other : this;
  }

  /** Gives the object that knows the lock's owner. A stand-in's shows only while this is parked. */
  @Nullable Object ownable() {
    if (!place.swaps()) {
      return lock;
    }
    Object blocker = LockSupport.getBlocker(thread);
    return ended ? null : blocker;
  }

  /** Called by the sampler. */
  Tally.Span span() {
    Tally.Span seen = span;
    if (seen == null) {
      seen = new Tally.Span();
      span = seen;
    }
    long nanos = nanos();
    if (!ended) {
      seen.nanos = nanos;
    }
    return seen;
  }

  /** What another thread read of this wait holds only if this is still false afterwards. */
  boolean hasEnded() {
    return ended;
  }

  /** Leaves out the skipped start and the shutdown. */
  long nanos() {
    return place.window().now() - startedAt;
  }

  long overtakes() {
    return Math.max(0, Math.min(mostPossible, turns() - due));
  }

  /**
   * Holds a count against the lock's own. Our locks hand a share to a waiter that is not yet
   * running, and those that come after that have not passed it.
   */
  long confirm(long overtakes) {
    return Math.min(overtakes, lock.mostOvertakes());
  }

  /** Describes the waiter as it is now, in names that keep no class loaded. */
  Report.Waiter describe(long nanos, long overtakes) {
    boolean own = thread == Thread.currentThread();
    StackTraceElement[] stack = own ? new Throwable().getStackTrace() : thread.getStackTrace();
    return new Report.Waiter(
        Stacks.cut(thread.getName()), side, overtakes, nanos, !own, Stacks.describe(stack));
  }
}
