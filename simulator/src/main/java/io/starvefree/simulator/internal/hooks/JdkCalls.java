package io.starvefree.simulator.internal.hooks;

import io.starvefree.simulator.internal.run.Actor;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.IdentityHashMap;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Single methods of several classes, which the rewriter lists. */
@SuppressWarnings("UnusedVariable") // The parameters are the replaced method's.
public final class JdkCalls {
  private JdkCalls() {}

  public static long nanoTime() {
    Actor self = Actor.caller();
    return self.run.time.nanoTime(self);
  }

  public static long currentTimeMillis() {
    Actor self = Actor.caller();
    return self.run.time.currentTimeMillis(self);
  }

  /** What {@code now()} is given in place of the system's clock. */
  public static Clock clock() {
    return Clock.fixed(Instant.ofEpochMilli(currentTimeMillis()), ZoneId.systemDefault());
  }

  public static int identityHashCode(@Nullable Object object) {
    if (object == null) {
      return 0;
    }
    Actor self = Actor.caller();
    IdentityHashMap<Object, Integer> lasting = self.run.program.hashCodes;
    return self.isOutside() || lasting.containsKey(object)
        ? lasting.computeIfAbsent(object, unnumbered -> lasting.size() + 1)
        : self.run.heap.hashCodeOf(object);
  }

  public static int availableProcessors(Runtime runtime) {
    return Actor.caller().run.program.processors();
  }

  public static void sleep(TimeUnit unit, long time) throws InterruptedException {
    ThreadCalls.sleep(Duration.ofNanos(unit.toNanos(time)));
  }

  public static void timedWait(TimeUnit unit, Object object, long time)
      throws InterruptedException {
    if (time > 0) {
      ObjectCalls.wait(object, Math.max(1, unit.toMillis(time)));
    }
  }

  public static void timedJoin(TimeUnit unit, Thread thread, long time)
      throws InterruptedException {
    if (time > 0) {
      ThreadCalls.join(thread, Math.max(1, unit.toMillis(time)));
    }
  }

  public static double random() {
    return SimulatedRandom.current().nextDouble();
  }

  /** A seed for a generator that was given none. */
  public static long seed() {
    Actor self = Actor.inModel();
    if (self == null) {
      return 0;
    }
    self.run.choices.noteUnbounded();
    return self.run.choices.random();
  }

  public static System.Logger getLogger(String name) {
    return OutputCalls.systemLogger(name);
  }

  public static void gc() {}

  /** No flight recording sees a simulated run. */
  public static boolean isInitialized() {
    return false;
  }

  /** No collector acts in a simulated run, so {@code park} need not watch for dropped guards. */
  public static void watch(Object lease) {}

  // The rest are what the copies of java.util.concurrent ask of the JDK's internals.

  public static Class<?> getCallerClass() {
    return StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE)
        .walk(frames -> frames.skip(2).findFirst().orElseThrow())
        .getDeclaringClass();
  }

  public static void ensureMemberAccess(
      Class<?> caller, Class<?> declarer, @Nullable Object target, int modifiers) {}

  public static void checkPackageAccess(Class<?> type) {}

  public static boolean VMSupportsCS8() {
    return true;
  }

  public static int getProbe() {
    return SimulatedRandom.getProbe();
  }

  public static int advanceProbe(int probe) {
    return SimulatedRandom.advanceProbe(probe);
  }

  /**
   * Above one, so that {@code CompletableFuture} does not compare executors with the common pool.
   */
  public static int getCommonPoolParallelism() {
    return 2;
  }
}
