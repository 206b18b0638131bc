package io.starvefree.agent.meter;

import java.lang.management.LockInfo;
import java.lang.management.ThreadInfo;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Where one living thread has been seen to wait. Reading a stack stops the program, so a thread
 * that waits on the same object as before is taken to wait at the same line.
 */
final class Trail {
  /** One wait, which lasts while the JVM's counts of the thread's waits stand still. */
  static final class Wait {
    final Thread thread;
    final ThreadInfo info;

    /** Names the lock that is waited for, if it is one. */
    final @Nullable LockInfo lock;

    /** The lock itself, for a thread that is still parked on its condition. */
    final @Nullable Object retaken;

    final long since;
    final Tally.Span span = new Tally.Span();
    @Nullable Spot spot;

    /** Whether the spot is more than a guess from earlier waits. */
    boolean placed;

    long uncharged;

    /** The count of its lock's holds at which its turn is due, once that is known. */
    long due = -1;

    long chargedAsStarved;

    private Wait(Thread thread, ThreadInfo info, @Nullable Object retaken, long since) {
      this.thread = thread;
      this.info = info;
      this.retaken = retaken;
      this.since = since;
      if (retaken != null) {
        lock = new LockInfo(retaken.getClass().getName(), System.identityHashCode(retaken));
      } else {
        lock = Sample.lockKind(info) == null ? null : info.getLockInfo();
      }
    }

    /** Tells whether a later reading shows the thread waiting for the same thing. */
    boolean isShownBy(@Nullable ThreadInfo later) {
      return later != null
          && later.getThreadState() == info.getThreadState()
          && Objects.equals(later.getLockName(), info.getLockName());
    }

    boolean isFor(Object object) {
      return lock != null && lock.getIdentityHashCode() == System.identityHashCode(object);
    }

    /** Names the object that the thread is stopped on, and whether it waits there for a lock. */
    @Nullable String blocker() {
      String name = info.getLockName();
      return name == null || lock == null ? name : name + " to enter";
    }

    @Nullable String blockerClass() {
      return info.getLockInfo() == null ? null : info.getLockInfo().getClassName();
    }
  }

  private record Visit(long blocker, Spot spot) {}

  private static final int MOST_VISITS = 16;

  /** A sleep has no object to be known by, so its line is looked up again after this long. */
  private static final long NAMELESS_NANOS = TimeUnit.SECONDS.toNanos(1);

  /** The last wait on each class of object. */
  private final Map<@Nullable String, Visit> visits = new HashMap<>();

  private final Thread thread;
  private @Nullable Wait current;

  Trail(Thread thread) {
    this.thread = thread;
  }

  /** Whether its thread has ended, or it has nothing to remember. */
  boolean isOver() {
    return current == null && (visits.isEmpty() || !thread.isAlive());
  }

  /** Gives the wait that a sample shows, which is the earlier one if that goes on. */
  Wait see(ThreadInfo info, @Nullable Object retaken, long now) {
    Wait wait = current;
    if (wait == null || !goesOn(wait, info, retaken)) {
      end();
      wait = new Wait(thread, info, retaken, now);
      current = wait;
      Visit visit = wait.lock == null ? visits.get(wait.blockerClass()) : null;
      if (visit != null) {
        wait.spot = visit.spot();
        wait.placed = visit.blocker() == identity(wait);
      }
    }
    wait.span.nanos = now - wait.since;
    return wait;
  }

  @SuppressWarnings("ReferenceEquality")
  private static boolean goesOn(Wait wait, ThreadInfo info, @Nullable Object retaken) {
    return wait.isShownBy(info)
        && wait.retaken == retaken
        && wait.info.getBlockedCount() == info.getBlockedCount()
        && wait.info.getWaitedCount() == info.getWaitedCount();
  }

  void remember(Wait wait, Spot spot) {
    if (visits.size() >= MOST_VISITS) {
      visits.clear();
    }
    visits.put(wait.blockerClass(), new Visit(identity(wait), spot));
  }

  /** Adds the lines at which the thread has waited, and does not wait now. */
  void addSpotsLeft(Set<Spot> left) {
    for (Visit visit : visits.values()) {
      if (current == null || !visit.spot().equals(current.spot)) {
        left.add(visit.spot());
      }
    }
  }

  private static long identity(Wait wait) {
    LockInfo blocker = wait.info.getLockInfo();
    return blocker == null ? wait.since / NAMELESS_NANOS : blocker.getIdentityHashCode();
  }

  void end() {
    if (current != null) {
      current.span.unfinished = false;
      current = null;
    }
  }
}
