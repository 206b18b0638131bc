package io.starvefree.tests.support;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.time.Duration;

/** What the JVM counts about threads and the heap. */
public final class Meters {
  private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

  private Meters() {}

  /** Counts the bytes that this thread allocates while it runs the action. */
  public static long bytesAllocatedBy(Runnable action) {
    long before = THREADS.getCurrentThreadAllocatedBytes();
    action.run();
    return THREADS.getCurrentThreadAllocatedBytes() - before;
  }

  /** Counts the bytes that a thread has allocated. Asking about the current one allocates none. */
  public static long bytesAllocatedSoFar(Thread thread) {
    return thread == Thread.currentThread()
        ? THREADS.getCurrentThreadAllocatedBytes()
        : THREADS.getThreadAllocatedBytes(id(thread));
  }

  /** Measures the CPU time that a thread uses while this one sleeps for the given time. */
  public static Duration cpuTimeOf(Thread thread, Duration window) throws InterruptedException {
    long before = THREADS.getThreadCpuTime(id(thread));
    Thread.sleep(window.toMillis());
    return Duration.ofNanos(THREADS.getThreadCpuTime(id(thread)) - before);
  }

  /** Collects the garbage and counts the bytes left. */
  public static long liveHeapBytes() {
    ManagementFactory.getMemoryMXBean().gc();
    return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
  }

  @SuppressWarnings("deprecation") // Its replacement needs JDK 19.
  public static long id(Thread thread) {
    return thread.getId();
  }
}
