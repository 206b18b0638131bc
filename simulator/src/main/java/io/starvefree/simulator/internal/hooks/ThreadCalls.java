package io.starvefree.simulator.internal.hooks;

import io.starvefree.simulator.internal.run.Actor;
import io.starvefree.simulator.internal.run.Stacks;
import io.starvefree.simulator.internal.run.Time;
import java.lang.reflect.Method;
import java.time.Duration;
import java.util.Arrays;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;

/** The methods of {@link Thread}. */
public final class ThreadCalls {
  /** Calls to these are replaced wherever they are made, so an override would never run. */
  private static final Set<String> REPLACED = Set.of("start", "interrupt", "isInterrupted");

  private static final ClassValue<Optional<Method>> OVERRIDE =
      new ClassValue<>() {
        @Override
        protected Optional<Method> computeValue(Class<?> type) {
          return Arrays.stream(type.getMethods())
              .filter(method -> method.getDeclaringClass() != Thread.class)
              .filter(
                  method -> REPLACED.contains(method.getName()) && method.getParameterCount() == 0)
              .findFirst();
        }
      };

  private ThreadCalls() {}

  public static Thread currentThread() {
    Actor self = Actor.caller();
    return self.isOutside() ? self.run.program.main : self.thread;
  }

  /** Follows a constructor that takes no name, since the JDK's count goes on from run to run. */
  public static void number(Thread thread) {
    Actor self = Actor.caller();
    thread.setName(self.run.threads.nextName(self));
  }

  @SuppressWarnings("DoNotCall") // It runs on a carrier.
  public static void start(Thread thread) {
    Actor self = Actor.require("Thread.start");
    Optional<Method> override = OVERRIDE.get(thread.getClass());
    if (override.isPresent()) {
      throw self.run.refuse("a thread that overrides Thread." + override.get().getName());
    }
    self.run.threads.start(self, thread, thread::run);
  }

  public static void join(Thread thread) throws InterruptedException {
    join(thread, 0, 0);
  }

  public static void join(Thread thread, long millis) throws InterruptedException {
    join(thread, millis, 0);
  }

  public static void join(Thread thread, long millis, int nanos) throws InterruptedException {
    Actor self = Actor.require("Thread.join");
    self.run.threads.join(self, thread, limit(millis, nanos));
  }

  public static boolean join(Thread thread, Duration time) throws InterruptedException {
    Actor self = Actor.require("Thread.join");
    self.run.threads.join(self, thread, Math.max(0, TimeUnit.NANOSECONDS.convert(time)));
    return !isAlive(thread);
  }

  /** A time limit in which zero means none. */
  static long limit(long millis, int nanos) {
    return millis == 0 && nanos == 0 ? Time.FOREVER : toNanos(millis, nanos);
  }

  private static long toNanos(long millis, int nanos) {
    if (millis < 0 || nanos < 0) {
      throw new IllegalArgumentException("timeout value is negative");
    }
    return Math.min(TimeUnit.MILLISECONDS.toNanos(millis), Long.MAX_VALUE - nanos) + nanos;
  }

  public static void sleep(long millis) throws InterruptedException {
    sleep(millis, 0);
  }

  public static void sleep(long millis, int nanos) throws InterruptedException {
    sleep(Duration.ofNanos(toNanos(millis, nanos)));
  }

  public static void sleep(Duration time) throws InterruptedException {
    Actor self = Actor.inModel();
    if (self != null && !time.isNegative()) {
      self.run.threads.sleep(self, TimeUnit.NANOSECONDS.convert(time));
    }
  }

  @SuppressWarnings("NamedLikeContextualKeyword") // It is the JDK's name.
  public static void yield() {
    pause(true);
  }

  public static void onSpinWait() {
    pause(false);
  }

  private static void pause(boolean yields) {
    Actor self = Actor.inModel();
    if (self != null) {
      self.run.scheduler.pause(self, yields);
    }
  }

  public static void interrupt(Thread thread) {
    Actor self = Actor.require("Thread.interrupt");
    self.run.threads.setInterrupted(self, thread, true);
  }

  public static boolean isInterrupted(Thread thread) {
    Actor self = Actor.inModel();
    return self != null && self.run.threads.isInterrupted(self, thread);
  }

  public static boolean interrupted() {
    Actor self = Actor.inModel();
    return self != null && self.run.threads.interrupted(self);
  }

  public static boolean isAlive(Thread thread) {
    Thread.State state = getState(thread);
    return state != Thread.State.NEW && state != Thread.State.TERMINATED;
  }

  public static Thread.State getState(Thread thread) {
    Actor self = Actor.require("Thread.getState");
    return self.run.threads.stateOf(self, thread);
  }

  public static void setDaemon(Thread thread, boolean isDaemon) {
    Actor self = Actor.caller();
    self.run.threads.setDaemon(self, thread, isDaemon);
  }

  public static boolean isDaemon(Thread thread) {
    Actor self = Actor.caller();
    return self.run.threads.isDaemon(self, thread);
  }

  public static StackTraceElement[] getStackTrace(Thread thread) {
    if (thread != currentThread()) {
      throw Actor.caller().run.refuse("the stack trace of another thread");
    }
    return Stacks.cut(Thread.currentThread().getStackTrace());
  }

  public static long getId(Thread thread) {
    return Actor.caller().run.threads.idOf(thread);
  }

  public static long threadId(Thread thread) {
    return getId(thread);
  }

  public static boolean holdsLock(Object object) {
    Actor self = Actor.inModel();
    return self == null || self.run.monitors.isHeld(self, object);
  }
}
