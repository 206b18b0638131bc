package io.starvefree.lab.compare.measure;

import com.sun.management.OperatingSystemMXBean;
import com.sun.management.ThreadMXBean;
import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;

/** The JVM's own counters. Reading them stops no other thread. */
@SuppressWarnings("deprecation") // Thread.threadId, which replaces getId, needs JDK 19.
final class Meters {
  private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();
  private static final OperatingSystemMXBean SYSTEM =
      (OperatingSystemMXBean) ManagementFactory.getOperatingSystemMXBean();

  private Meters() {}

  /** Reads each counter once, so that the classes behind it are loaded before they are needed. */
  static void load() {
    allocatedBytes(otherThreads());
    cpuNanos(List.of(Thread.currentThread()));
    cpuNanos();
  }

  /** Gives the whole JVM's processor time, which covers the carriers of virtual threads. */
  static long cpuNanos() {
    return SYSTEM.getProcessCpuTime();
  }

  static long cpuNanos(List<Thread> threads) {
    long total = 0;
    for (Thread thread : threads) {
      total += Math.max(0, THREADS.getThreadCpuTime(thread.getId()));
    }
    return total;
  }

  /** Lists the platform threads other than the caller. */
  static long[] otherThreads() {
    long self = Thread.currentThread().getId();
    return Arrays.stream(THREADS.getAllThreadIds()).filter(id -> id != self).toArray();
  }

  static long allocatedBytes(long[] threads) {
    long total = 0;
    for (long bytes : THREADS.getThreadAllocatedBytes(threads)) {
      total += Math.max(0, bytes);
    }
    return total;
  }

  /** Gives the time that the JIT has spent on finished compilations. */
  static long compileMillis() {
    CompilationMXBean compiler = ManagementFactory.getCompilationMXBean();
    return compiler == null ? 0 : compiler.getTotalCompilationTime();
  }
}
