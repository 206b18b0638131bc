package io.starvefree.agent.meter;

import io.starvefree.agent.jdk.BootLoader;
import java.lang.management.ThreadMXBean;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/**
 * Looks at every thread about 40 times a second, and less often where that would cost over 1% of a
 * processor. That finds the waits that no rewritten class times, and who holds a lock meanwhile.
 *
 * <p>The flight recorder cannot do this job. It has no event for a wait that is still going on, nor
 * a holder's stack. And starting it settles the time zone and loads the network library, after
 * which {@code user.timezone} and {@code java.net.preferIPv4Stack} have no effect.
 */
public final class Sampler implements Runnable {
  private static final long LEAST_PAUSE_NANOS = TimeUnit.MILLISECONDS.toNanos(15);

  /** Keeps the samples from falling in step with a timer of the program's. */
  private static final long SCATTER_NANOS = TimeUnit.MILLISECONDS.toNanos(20);

  private static final long GOLDEN_RATIO = 0x9E3779B97F4A7C15L;
  private static final int PAUSE_PER_COST = 100;

  /** Pauses can be saved up to this much, for the many stacks that new trouble needs at once. */
  private static final long CREDIT_NANOS = TimeUnit.SECONDS.toNanos(5);

  /** Each sample forgets this part of the worst delay. */
  private static final int DELAY_MEMORY = 20;

  private final ThreadMXBean bean;
  private final ThreadGroup root = rootGroup();
  private final Places places;
  private final WatchedLines watched = new WatchedLines();
  private final SampledWaits sampled;
  private int threadCount;
  private long last;
  private long delayNanos;

  private Sampler(Places places, ThreadMXBean bean) {
    this.bean = bean;
    this.places = places;
    this.sampled = new SampledWaits(places.spots());
  }

  /** Makes one. This needs the module {@code java.management}. */
  public static Sampler of(Places places) {
    // The public way to this bean settles java.security.properties on JDK 17.
    BootLoader.exportToAgent(ThreadMXBean.class.getModule(), "sun.management");
    try {
      Class<?> helper = Class.forName("sun.management.ManagementFactoryHelper");
      return new Sampler(places, (ThreadMXBean) helper.getMethod("getThreadMXBean").invoke(null));
    } catch (ReflectiveOperationException unknownJdk) {
      throw new IllegalStateException("this JDK keeps its ThreadMXBean elsewhere", unknownJdk);
    }
  }

  @Override
  public void run() {
    long paidUpAt = System.nanoTime() - CREDIT_NANOS;
    for (long count = 0; ; count++) {
      try {
        long scatter = ((count * GOLDEN_RATIO) >>> Integer.SIZE) % SCATTER_NANOS;
        pause(Math.max(LEAST_PAUSE_NANOS, paidUpAt - System.nanoTime()) + scatter);
        paidUpAt = Math.max(paidUpAt, System.nanoTime() - CREDIT_NANOS) + PAUSE_PER_COST * sample();
      } catch (Throwable passing) {
        // A full heap, a security manager, or a subclass of Thread that throws.
        places.countFailedSample();
      }
    }
  }

  private void pause(long nanos) {
    long due = System.nanoTime() + nanos;
    for (long left = nanos; left > 0; left = due - System.nanoTime()) {
      Thread.interrupted();
      LockSupport.parkNanos(left);
    }
    delayNanos = Math.max(System.nanoTime() - due, delayNanos - delayNanos / DELAY_MEMORY);
  }

  /** Takes one sample, if waits count just now, and gives about what it cost. */
  public long sample() {
    long now = places.window().now();
    if (!places.window().isOpen()) {
      return 0;
    }
    if (last == 0) {
      places.forgetSkippedAcquisitions();
    }
    Sample sample = new Sample(bean, now, now - last, delayNanos);
    last = now;
    List<OpenWait> timed = places.openWaits();
    watched.see(timed, sample);
    sampled.see(otherThreads(), timed, sample);
    return sample.costNanos();
  }

  @SuppressWarnings("ReferenceEquality")
  private List<Thread> otherThreads() {
    Thread[] threads;
    do {
      threads = new Thread[2 * threadCount + 1];
      threadCount = root.enumerate(threads);
    } while (threadCount == threads.length);
    Thread self = Thread.currentThread();
    return Arrays.stream(threads, 0, threadCount).filter(thread -> thread != self).toList();
  }

  private static ThreadGroup rootGroup() {
    ThreadGroup group = Thread.currentThread().getThreadGroup();
    while (group.getParent() != null) {
      group = group.getParent();
    }
    return group;
  }
}
