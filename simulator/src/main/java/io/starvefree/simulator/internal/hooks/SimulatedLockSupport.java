package io.starvefree.simulator.internal.hooks;

import io.starvefree.simulator.internal.run.Actor;
import io.starvefree.simulator.internal.run.Time;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** Takes the place of {@link LockSupport}. */
public final class SimulatedLockSupport {
  private SimulatedLockSupport() {}

  public static void unpark(@Nullable Thread thread) {
    Actor self = Actor.inModel();
    if (self != null && thread != null) {
      self.run.threads.unpark(self, thread);
    }
  }

  public static void park() {
    Actor self = Actor.require("LockSupport.park");
    self.run.threads.park(self, Time.FOREVER);
  }

  public static void park(@Nullable Object blocker) {
    setCurrentBlocker(blocker);
    park();
    setCurrentBlocker(null);
  }

  public static void parkNanos(long nanos) {
    Actor self = Actor.inModel();
    if (self != null && nanos > 0) {
      self.run.threads.park(self, nanos);
    }
  }

  public static void parkNanos(@Nullable Object blocker, long nanos) {
    setCurrentBlocker(blocker);
    parkNanos(nanos);
    setCurrentBlocker(null);
  }

  public static void parkUntil(long deadline) {
    parkUntil(Actor.caller().blocker, deadline);
  }

  public static void parkUntil(@Nullable Object blocker, long deadline) {
    long now = JdkCalls.currentTimeMillis();
    parkNanos(blocker, deadline > now ? TimeUnit.MILLISECONDS.toNanos(deadline - now) : 0);
  }

  public static void setCurrentBlocker(@Nullable Object blocker) {
    Actor.caller().blocker = blocker;
  }

  public static @Nullable Object getBlocker(Thread thread) {
    Actor self = Actor.require("LockSupport.getBlocker");
    self.run.scheduler.pause(self, false);
    Actor other = self.run.threads.find(thread);
    return other == null ? null : other.blocker;
  }

  public static long getThreadId(Thread thread) {
    return ThreadCalls.getId(thread);
  }
}
