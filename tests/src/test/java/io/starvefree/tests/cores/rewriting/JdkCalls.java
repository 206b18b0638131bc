package io.starvefree.tests.cores.rewriting;

import io.starvefree.tests.cores.machine.Costs;
import io.starvefree.tests.cores.machine.Machine;
import io.starvefree.tests.cores.machine.SimulatedThread;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.util.concurrent.TimeUnit;

/** What rewritten code calls in place of single methods of the JDK, and around its initialisers. */
public final class JdkCalls {
  /** The clock reads an hour at the start, so that a field of zero is long ago, as it really is. */
  private static final long UPTIME_NANOS = TimeUnit.HOURS.toNanos(1);

  /** Names the method replaced. If that has a receiver, it becomes the first parameter. */
  @Retention(RetentionPolicy.RUNTIME)
  @interface Replaces {
    String value();
  }

  private JdkCalls() {}

  @Replaces("java/lang/System.nanoTime")
  public static long nanoTime() {
    Machine machine = Machine.running();
    machine.scheduler.spend(Costs.CLOCK_READ);
    return UPTIME_NANOS + (long) machine.now();
  }

  @Replaces("java/lang/System.currentTimeMillis")
  public static long currentTimeMillis() {
    return TimeUnit.NANOSECONDS.toMillis(nanoTime());
  }

  @Replaces("java/lang/System.identityHashCode")
  public static int identityHashCode(Object object) {
    return object == null ? 0 : Machine.running().hashCodeOf(object);
  }

  @Replaces("java/lang/Object.hashCode")
  public static int hashCodeOf(Object object) {
    int own = object.hashCode();
    return own == System.identityHashCode(object) ? identityHashCode(object) : own;
  }

  @Replaces("java/lang/Runtime.availableProcessors")
  public static int availableProcessors(Runtime runtime) {
    return Machine.running().cores;
  }

  @Replaces("java/lang/Thread.currentThread")
  public static Thread currentThread() {
    return Machine.running().currentThread();
  }

  @Replaces("java/lang/Thread.onSpinWait")
  public static void onSpinWait() {
    Machine.running().scheduler.spend(Costs.PAUSE);
  }

  @Replaces("java/lang/Thread.yield")
  public static void yieldCore() {
    Machine.running().scheduler.yieldCore();
  }

  @Replaces("java/lang/Thread.threadId")
  public static long threadId(Thread thread) {
    return ((SimulatedThread) thread).number;
  }

  @Replaces("java/lang/Thread.getId")
  public static long getId(Thread thread) {
    return threadId(thread);
  }

  @Replaces("java/lang/Thread.isAlive")
  public static boolean isAlive(Thread thread) {
    return true;
  }

  public static void enterInitialiser() {
    Machine.running().enterInitialiser();
  }

  public static void leaveInitialiser() {
    Machine.running().leaveInitialiser();
  }

  public static void refuse(String what) {
    Machine.running().fail(what + " is not modelled");
  }
}
