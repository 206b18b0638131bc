package io.starvefree.agent.meter;

import io.starvefree.agent.bridge.Carrier;
import io.starvefree.agent.bridge.Probe;
import io.starvefree.agent.report.Report;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One thread's wait for one lock. */
final class OpenWait implements Probe.Wait {
  private static final int MOST_FRAMES = 24;
  private static final int LONGEST_TEXT = 200;

  private final Place place;
  private final Carrier lock;
  private final @Nullable String side;
  private final Thread thread = Thread.currentThread();
  private final long startedAt = System.nanoTime();
  private final Crowd crowd;
  private final long due;
  private volatile long mostPossible = Long.MAX_VALUE;
  private volatile boolean ended;

  // Guarded by the stripe of OpenWaits that holds this.
  @Nullable OpenWait previous;
  @Nullable OpenWait next;

  OpenWait(Place place, Carrier lock, @Nullable String side) {
    this.place = place;
    this.lock = lock;
    this.side = side;
    Crowd joined;
    long turn;
    do {
      joined = Crowd.of(lock);
      turn = joined.join();
    } while (turn < 0);
    crowd = joined;
    due = turn;
  }

  @Override
  public void hasShare() {
    mostPossible = crowd.overtakes(due);
  }

  @Override
  public void end(boolean served) {
    // In this order, a report finds the wait in the figures or among the open ones, or in both.
    try {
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

  /** What another thread read of this wait holds only if this is still false afterwards. */
  boolean hasEnded() {
    return ended;
  }

  long nanos() {
    return System.nanoTime() - startedAt;
  }

  long overtakes() {
    return Math.min(mostPossible, crowd.overtakes(due));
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
    List<String> frames =
        Arrays.stream(stack)
            .dropWhile(frame -> !isLockMethod(frame))
            .filter(frame -> !frame.getClassName().contains("/")) // A lambda's hidden class.
            .limit(MOST_FRAMES)
            .map(frame -> cut(Site.of(frame, null).toString()))
            .toList();
    return new Report.Waiter(cut(thread.getName()), side, overtakes, nanos, !own, frames);
  }

  private static boolean isLockMethod(StackTraceElement frame) {
    String name = frame.getClassName();
    return name.equals("java.util.concurrent.Semaphore")
        || (name.startsWith("java.util.concurrent.locks.Reentrant") && name.endsWith("Lock"));
  }

  private static String cut(String text) {
    return text.length() <= LONGEST_TEXT ? text : text.substring(0, LONGEST_TEXT - 3) + "...";
  }
}
