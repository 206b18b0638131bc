package io.starvefree.tests.cores.rewriting;

import io.starvefree.tests.cores.machine.Machine;
import io.starvefree.tests.cores.machine.Scheduler;
import io.starvefree.tests.cores.machine.SimulatedThread;
import java.util.concurrent.TimeUnit;

/** {@code LockSupport} on the simulated machine. Blockers are not kept. */
public final class LockSupportStandIn {
  private LockSupportStandIn() {}

  public static void park() {
    Machine.running().scheduler.park(Scheduler.FOR_EVER);
  }

  public static void park(Object blocker) {
    park();
  }

  public static void parkNanos(long nanos) {
    if (nanos > 0) {
      Machine.running().scheduler.park((double) nanos);
    }
  }

  public static void parkNanos(Object blocker, long nanos) {
    parkNanos(nanos);
  }

  public static void parkUntil(long epochMillis) {
    parkNanos(TimeUnit.MILLISECONDS.toNanos(epochMillis - JdkCalls.currentTimeMillis()));
  }

  public static void parkUntil(Object blocker, long epochMillis) {
    parkUntil(epochMillis);
  }

  public static void unpark(Thread thread) {
    if (thread != null) {
      Machine.running().scheduler.unpark((SimulatedThread) thread);
    }
  }

  public static void setCurrentBlocker(Object blocker) {}

  public static long getThreadId(Thread thread) {
    return JdkCalls.threadId(thread);
  }
}
