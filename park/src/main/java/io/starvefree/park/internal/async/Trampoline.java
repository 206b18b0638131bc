package io.starvefree.park.internal.async;

import java.util.LinkedList;
import java.util.Queue;

/**
 * Keeps the stack flat when each call of an executor leads to the next on the same thread, as it
 * does when continuations release on a direct executor. A task that comes up inside another runs
 * after it.
 */
final class Trampoline {
  /** Set only while a task runs, so that it keeps no class loader alive. */
  private static final ThreadLocal<Queue<Runnable>> DEFERRED = new ThreadLocal<>();

  private Trampoline() {}

  @SuppressWarnings("JdkObsolete") // An ArrayDeque that has failed to grow loses elements.
  static void run(Runnable task) {
    Queue<Runnable> deferred;
    try {
      deferred = DEFERRED.get();
      if (deferred != null) {
        deferred.add(task);
        return;
      }
      deferred = new LinkedList<>();
      DEFERRED.set(deferred);
    } catch (OutOfMemoryError noRoomToDefer) {
      task.run();
      return;
    }
    try {
      drain(task, deferred);
    } finally {
      DEFERRED.remove();
    }
  }

  private static void drain(Runnable first, Queue<Runnable> deferred) {
    Error failure = null;
    for (Runnable task = first; task != null; task = deferred.poll()) {
      try {
        task.run();
      } catch (Error thrown) {
        // The others hold permits, so they must run regardless.
        failure = failure == null ? thrown : failure;
      }
    }
    if (failure != null) {
      throw failure;
    }
  }
}
