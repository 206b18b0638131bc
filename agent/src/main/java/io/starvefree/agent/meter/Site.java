package io.starvefree.agent.meter;

import io.starvefree.agent.bridge.Kind;
import java.lang.StackWalker.Option;
import java.lang.StackWalker.StackFrame;
import java.util.Iterator;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.DelayQueue;
import java.util.concurrent.Executors;
import java.util.concurrent.LinkedBlockingDeque;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.PriorityBlockingQueue;
import org.jspecify.annotations.Nullable;

/**
 * A line of the program that makes locks. It holds names only, so it keeps no class loaded.
 *
 * @param line the line's number, or a negative one if the class has none
 * @param queue the JDK's queue that made the lock for the program, if one did
 */
record Site(String className, String method, String file, int line, @Nullable String queue) {
  private static final Set<Class<?>> QUEUES =
      Set.of(
          ArrayBlockingQueue.class,
          LinkedBlockingQueue.class,
          LinkedBlockingDeque.class,
          PriorityBlockingQueue.class,
          DelayQueue.class);

  /** The agent's frames, the constructor's and the caller's come in the first batch. */
  private static final int USUAL_DEPTH = 12;

  private static final StackWalker WALKER =
      StackWalker.getInstance(
          Set.of(Option.RETAIN_CLASS_REFERENCE, Option.SHOW_HIDDEN_FRAMES), USUAL_DEPTH);

  /** Finds the line for which this thread is making a lock, or null if it is the JDK's own. */
  static @Nullable Site ofCaller(Kind kind) {
    return WALKER.walk(frames -> find(frames.iterator(), kind));
  }

  private static @Nullable Site find(Iterator<StackFrame> frames, Kind kind) {
    Class<?> made = null;
    while (frames.hasNext()) {
      StackFrame frame = frames.next();
      Class<?> type = frame.getDeclaringClass();
      if (made == null) {
        made = type == kind.type() ? type : null;
      } else if (QUEUES.contains(type)) {
        made = type;
      } else if (!isOnTheWay(frame, made)) {
        String queue = made == kind.type() ? null : made.getSimpleName();
        if (isJdk(type)) {
          return null;
        }
        return type.isHidden() ? ofReference(frame, frames, queue) : of(frame, queue);
      }
    }
    return null;
  }

  /** A subclass's constructor, reflection and the factories of executors act for their caller. */
  private static boolean isOnTheWay(StackFrame frame, Class<?> made) {
    Class<?> type = frame.getDeclaringClass();
    if (made.isAssignableFrom(type)) {
      return frame.getMethodName().equals("<init>");
    }
    String name = type.getName();
    return type == Executors.class
        || type == Class.class
        || name.startsWith("java.lang.invoke.")
        || name.startsWith("java.lang.reflect.")
        || name.startsWith("jdk.internal.reflect.");
  }

  /**
   * A constructor reference has no line of its own. The line that uses it will do, if that is in
   * the class which wrote it, as in {@code computeIfAbsent} or {@code Stream.generate}.
   */
  private static Site ofReference(
      StackFrame reference, Iterator<StackFrame> frames, @Nullable String queue) {
    String host = reference.getClassName().split("\\$\\$Lambda|/", 2)[0];
    while (frames.hasNext()) {
      StackFrame frame = frames.next();
      if (frame.getClassName().equals(host)) {
        return of(frame, queue);
      } else if (!isJdk(frame.getDeclaringClass())) {
        break;
      }
    }
    return new Site(host, "<new>", "constructor reference", -1, queue);
  }

  private static Site of(StackFrame frame, @Nullable String queue) {
    return of(frame.toStackTraceElement(), queue);
  }

  static Site of(StackTraceElement element, @Nullable String queue) {
    return new Site(
        element.getClassName(),
        element.getMethodName(),
        Objects.requireNonNullElse(element.getFileName(), "Unknown Source"),
        element.getLineNumber(),
        queue);
  }

  private static boolean isJdk(Class<?> type) {
    Module module = type.getModule();
    return module.getLayer() == ModuleLayer.boot()
        && (module.getName().startsWith("java.") || module.getName().startsWith("jdk."));
  }

  /**
   * Tells whether a value of {@code only=} names this line, or a package, class or method of it.
   */
  boolean matches(String place) {
    String name = className + "." + method;
    return name.equals(place)
        || name.startsWith(place + ".")
        || name.startsWith(place + "$")
        || place.equals(file)
        || place.equals(file + ":" + line)
        || place.equals(className + ":" + line)
        || place.equals(toString());
  }

  /** Writes the line as a stack trace does. */
  @Override
  public String toString() {
    return className + "." + method + "(" + file + (line < 0 ? "" : ":" + line) + ")";
  }
}
