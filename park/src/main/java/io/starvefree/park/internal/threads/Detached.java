package io.starvefree.park.internal.threads;

import java.security.PrivilegedAction;

/**
 * Makes a thread that takes nothing from the one that happens to start it: no thread-local, group,
 * priority, daemon status, context class loader or access control context. A security manager may
 * forbid leaving the group or changing the loader.
 */
final class Detached implements PrivilegedAction<Thread> {
  private final Runnable body;

  private Detached(Runnable body) {
    this.body = body;
  }

  @SuppressWarnings("removal") // Before JDK 24, a thread keeps its maker's callers' class loaders.
  static Thread thread(Runnable body) {
    return java.security.AccessController.doPrivileged(new Detached(body));
  }

  @Override
  @SuppressWarnings("ThreadPriorityCheck") // It undoes an inherited priority.
  public Thread run() {
    Thread thread = new Thread(topGroup(), body, "starvefree-worker", 0, false);
    thread.setDaemon(false);
    thread.setPriority(Thread.NORM_PRIORITY);
    try {
      thread.setContextClassLoader(ClassLoader.getSystemClassLoader());
    } catch (SecurityException forbidden) {
      // It keeps its maker's for as long as it lives.
    }
    return thread;
  }

  private static ThreadGroup topGroup() {
    ThreadGroup group = Thread.currentThread().getThreadGroup();
    try {
      while (group.getParent() != null) {
        group = group.getParent();
      }
    } catch (SecurityException forbidden) {
      // This is the highest that may be used.
    }
    return group;
  }
}
