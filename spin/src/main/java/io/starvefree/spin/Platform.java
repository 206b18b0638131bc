package io.starvefree.spin;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** Every call to the scheduler and the clock. */
final class Platform {
  static {
    // Finding or initialising a class of the JDK allocates. On a full heap that would throw at a
    // waiter that holds a ticket, and could spoil LockSupport for the whole JVM.
    // Nothing here spins, yields or parks: on a thread that may not, a throw would spoil this
    // class.
    Object[] unused = {Thread.class, Math.class, InterruptedException.class, TimeUnit.NANOSECONDS};
    nanoTime();
    nap(Platform.class, 0);
  }

  private Platform() {}

  static int processors() {
    return Runtime.getRuntime().availableProcessors();
  }

  static long nanoTime() {
    return System.nanoTime();
  }

  static void spin() {
    Thread.onSpinWait();
  }

  @SuppressWarnings("ThreadPriorityCheck") // A hint only: no promise depends on it.
  static void yieldProcessor() {
    Thread.yield();
  }

  static void nap(Object blocker, long nanos) {
    LockSupport.parkNanos(blocker, nanos);
  }

  /** Ends a thread's nap early. Does nothing for null. */
  static void wake(@Nullable Thread napper) {
    LockSupport.unpark(napper);
  }
}
