package io.starvefree.agent.meter;

import io.starvefree.agent.report.Advice.Way;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What a wait is for, when it is not for a lock. A worker that waits for a task parks just as a
 * thread does that waits for a connection, so only the stack can tell them apart. The first rule
 * that fits decides:
 *
 * <pre>
 * the thread                                            waits
 * is an executor's worker between tasks                 idly
 * puts into a queue                                     for room
 * is in a method with a name such as borrow             for a pool
 * is in an executor's task, and asks for a result       for other threads
 * is many calls deep in an executor's task              for a pool if on a semaphore, else as above
 * does anything else                                    for work or a pool
 * </pre>
 */
record Purpose(String kind, Way way) {
  /** Stacks are cut at this depth, and one that was cut is taken to be a task's. */
  static final int DEEPEST = 128;

  /** A loop that waits for work is seldom this many of the program's calls from its start. */
  private static final int DEEP = 10;

  /** How many of the program's frames, from the wait down, may name its purpose. */
  private static final int NEAR = 4;

  private static final Set<String> BETWEEN_TASKS =
      Set.of("getTask", "takeTask", "awaitWork", "idleJobPoll");
  private static final Set<String> RUNS_TASKS = Set.of("runWorker", "doExec", "runJob");
  private static final Set<String> HAPPENS_ONCE = Set.of("future", "Thread.join", "CountDownLatch");
  private static final Set<String> PUTS =
      Set.of("put", "putFirst", "putLast", "offer", "offerFirst", "offerLast", "transfer");
  private static final Pattern BORROWS =
      Pattern.compile(
          "(borrow|lease|acquire)([A-Z].*)?|(get|checkout|checkOut)(Connection|Resource)");
  private static final Pattern TAKES = Pattern.compile("(get|take|obtain|allocate|reserve).*");
  private static final Pattern POOL = Pattern.compile(".*(?<!Thread|Worker|Work|Job|Task)Pool");

  /**
   * Judges a wait.
   *
   * @param blocker the class of what the thread waits on, if anything
   * @return null for a sleep, and for the JVM's and the agent's own threads
   */
  static @Nullable Purpose of(@Nullable String blocker, StackTraceElement[] stack) {
    if (stack.length == 0 || isSleep(stack[0])) {
      return null;
    }
    List<StackTraceElement> all = Arrays.asList(stack);
    List<StackTraceElement> own = all.stream().filter(Stacks::isPrograms).toList();
    List<StackTraceElement> called = own.isEmpty() ? all : all.subList(0, all.indexOf(own.get(0)));
    List<StackTraceElement> near = own.subList(0, Math.min(NEAR, own.size()));
    String kind = kind(blocker, called);
    if (all.stream().anyMatch(Purpose::isBetweenTasks)) {
      return new Purpose(kind, Way.IDLE);
    } else if (own.isEmpty()) {
      return null;
    } else if (kind.equals("queue")
        && PUTS.contains(called.get(called.size() - 1).getMethodName())) {
      return new Purpose("full queue", Way.ROOM);
    }
    boolean permits = kind.endsWith("Semaphore");
    boolean inTask = stack.length >= DEEPEST || hasMethod(all, RUNS_TASKS);
    boolean deep = inTask && own.size() >= DEEP;
    if (near.stream().anyMatch(Purpose::borrows) || (permits && deep)) {
      return new Purpose(permits ? kind : "pool", Way.POOL);
    }
    return new Purpose(
        kind, deep || (inTask && kind.equals("future")) ? Way.OTHERS : unnamed(kind));
  }

  /** No pool is built of something that happens only once. */
  private static Way unnamed(String kind) {
    return HAPPENS_ONCE.contains(kind) ? Way.IDLE : Way.UNCLEAR;
  }

  /** Judges a wait for a lock. A worker that takes back its queue's lock is still idle. */
  static Purpose ofLock(String kind, boolean retaken, StackTraceElement[] stack) {
    boolean idle = retaken && Arrays.stream(stack).anyMatch(Purpose::isBetweenTasks);
    return idle ? new Purpose("queue", Way.IDLE) : new Purpose(kind, Way.LOCK);
  }

  private static boolean isBetweenTasks(StackTraceElement frame) {
    String type = frame.getClassName();
    return BETWEEN_TASKS.contains(frame.getMethodName())
        && (type.contains("Executor") || type.contains("Pool"));
  }

  private static boolean isSleep(StackTraceElement top) {
    return top.getClassName().equals("java.lang.Thread") && top.getMethodName().startsWith("sleep");
  }

  private static String kind(@Nullable String blocker, List<StackTraceElement> called) {
    String outer = blocker == null ? "" : Blocker.outerName(blocker);
    if (called.stream().anyMatch(frame -> isQueue(frame.getClassName()))) {
      return "queue";
    } else if (hasMethod(called, Set.of("wait"))) {
      return hasMethod(called, Set.of("join")) ? "Thread.join" : "Object.wait";
    } else if (outer.endsWith("Semaphore") || outer.equals("CountDownLatch")) {
      return outer;
    } else if (called.stream().anyMatch(frame -> isFuture(frame.getClassName()))) {
      return "future";
    }
    return blocker != null && blocker.contains("Condition") ? "condition" : "park";
  }

  private static boolean isQueue(String className) {
    return className.startsWith("java.util.concurrent.")
        && (className.endsWith("Queue") || className.endsWith("Deque"));
  }

  private static boolean isFuture(String className) {
    return className.contains("Future") || className.endsWith("ForkJoinTask");
  }

  private static boolean borrows(StackTraceElement frame) {
    String method = frame.getMethodName();
    return BORROWS.matcher(method).matches()
        || (TAKES.matcher(method).matches() && POOL.matcher(frame.getClassName()).matches());
  }

  private static boolean hasMethod(List<StackTraceElement> frames, Set<String> names) {
    return frames.stream().anyMatch(frame -> names.contains(frame.getMethodName()));
  }
}
