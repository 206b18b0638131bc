package io.starvefree.agent.meter;

import java.lang.management.LockInfo;
import java.lang.management.ThreadInfo;
import java.lang.management.ThreadMXBean;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One look at the program's threads, which keeps count of what it costs. */
final class Sample {
  /** What a thread that holds a lock is doing. */
  enum Activity {
    /** It sleeps, or waits for something other than a lock. */
    ASLEEP,
    /** Its processor time tells whether it works. */
    RUNNABLE,
    /** It may wait for input or output, or only for a processor. */
    UNKNOWN
  }

  // About what each thing costs.
  private static final long THREAD_NANOS = 2_000;
  private static final long OPEN_WAIT_NANOS = 100;
  private static final long FRAME_NANOS = 1_000;
  private static final long STOP_NANOS = 200_000;

  /** By the clock a stop also costs the sampler's own waits for a processor, so it counts less. */
  private static final int CLOCK_DISCOUNT = 10;

  private final ThreadMXBean threads;
  private final long now;
  private final long nanos;
  private final long delayNanos;
  private long costNanos;

  Sample(ThreadMXBean threads, long now, long nanos, long delayNanos) {
    this.threads = threads;
    this.now = now;
    this.nanos = nanos;
    this.delayNanos = delayNanos;
  }

  /** Gives the sample's time, on the window's clock. */
  long now() {
    return now;
  }

  /** Gives the time since the last sample, for which this one stands. */
  long nanos() {
    return nanos;
  }

  /** Gives how long a thread has lately had to wait for a processor, at worst. */
  long delayNanos() {
    return delayNanos;
  }

  long costNanos() {
    return costNanos;
  }

  void countOpenWaits(int count) {
    costNanos += count * OPEN_WAIT_NANOS;
  }

  /** Reads what threads wait for, without stopping them. A virtual or ended one gives null. */
  @Nullable ThreadInfo[] states(long... ids) {
    costNanos += ids.length * THREAD_NANOS;
    return threads.getThreadInfo(ids);
  }

  /** Reads states and stacks at one instant, for which the JVM stops every thread. */
  @Nullable ThreadInfo[] stacks(long... ids) {
    long start = System.nanoTime();
    ThreadInfo[] infos = threads.getThreadInfo(ids, Purpose.DEEPEST);
    costNanos += Math.max(STOP_NANOS, (System.nanoTime() - start) / CLOCK_DISCOUNT);
    for (ThreadInfo info : infos) {
      costNanos += info == null ? 0 : info.getStackTrace().length * FRAME_NANOS;
    }
    return infos;
  }

  /** Works for a virtual thread too. */
  StackTraceElement[] stackOf(Thread thread) {
    ThreadInfo info = stacks(ThreadIds.of(thread))[0];
    return info == null ? thread.getStackTrace() : info.getStackTrace();
  }

  Activity activityOf(Thread thread) {
    ThreadInfo info = states(ThreadIds.of(thread))[0];
    if (info == null || info.isInNative() || lockKind(info) != null) {
      return Activity.UNKNOWN;
    } else if (info.getThreadState() != Thread.State.RUNNABLE) {
      return Activity.ASLEEP;
    }
    return measuresProcessors() ? Activity.RUNNABLE : Activity.UNKNOWN;
  }

  /** Follows each lock to its owner, through the waits that have no timeout. */
  boolean waitsInACircle(Thread thread) {
    Set<Long> passed = new HashSet<>();
    for (long id = ThreadIds.of(thread); passed.add(id); ) {
      ThreadInfo info = states(id)[0];
      if (info == null
          || lockKind(info) == null
          || info.getThreadState() == Thread.State.TIMED_WAITING
          || info.getLockOwnerId() <= 0) {
        return false;
      }
      id = info.getLockOwnerId();
    }
    return true;
  }

  /** Gives -1 if that is not known. */
  long processorNanosOf(Thread thread) {
    return measuresProcessors() ? threads.getThreadCpuTime(ThreadIds.of(thread)) : -1;
  }

  private boolean measuresProcessors() {
    return threads.isThreadCpuTimeSupported() && threads.isThreadCpuTimeEnabled();
  }

  /** Names the kind of lock that a thread waits to enter, if it does. */
  static @Nullable String lockKind(ThreadInfo info) {
    LockInfo lock = info.getLockInfo();
    if (lock == null) {
      return null;
    }
    return info.getThreadState() == Thread.State.BLOCKED
        ? "monitor"
        : Blocker.lockKind(lock.getClassName());
  }
}
