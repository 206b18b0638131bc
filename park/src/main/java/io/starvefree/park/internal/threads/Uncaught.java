package io.starvefree.park.internal.threads;

/** Where a failure goes that has no caller to go to. */
public final class Uncaught {
  private Uncaught() {}

  /** Loads this class and what it names, since the failure may be that the heap is full. */
  static void prepare() {
    Class<?> unused = Thread.UncaughtExceptionHandler.class;
  }

  /** Tells the current thread's handler. The thread carries on. */
  public static void report(Throwable failure) {
    try {
      Thread thread = Thread.currentThread();
      thread.getUncaughtExceptionHandler().uncaughtException(thread, failure);
    } catch (Throwable ignored) {
      // The JVM too ignores what a handler throws.
    }
  }
}
