package io.starvefree.park.internal.threads;

import java.security.PrivilegedAction;

/**
 * Makes a thread that takes nothing from the one that happens to start it: no thread-local, group,
 * priority, daemon status, context class loader or access control context. A security manager may
 * forbid leaving the group or changing the loader.
 */
public final class Detached implements PrivilegedAction<Thread> {
  private final Runnable body;
  private final String name;
  private final boolean daemon;

  private Detached(Runnable body, String name, boolean daemon) {
    this.body = body;
    this.name = name;
    this.daemon = daemon;
  }

  /** Makes a thread that keeps the JVM alive. */
  static Thread worker(Runnable body) {
    return new Detached(body, "starvefree-worker", false).make();
  }

  /** Makes one that does not. */
  public static Thread daemon(Runnable body, String name) {
    return new Detached(body, name, true).make();
  }

  @SuppressWarnings("removal") // Before JDK 24, a thread keeps its maker's callers' class loaders.
  private Thread make() {
    return java.security.AccessController.doPrivileged(this);
  }

  @Override
  @SuppressWarnings("ThreadPriorityCheck") // It undoes an inherited priority.
  public Thread run() {
    Thread thread = new Thread(topGroup(), body, name, 0, false);
    thread.setDaemon(daemon);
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
