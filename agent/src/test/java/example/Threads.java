package example;

import java.util.function.BooleanSupplier;

/** Starts threads, and waits for what they do to show. */
public final class Threads {
  /** Code that may throw. */
  public interface Task {
    void run() throws Exception;
  }

  private Threads() {}

  /** Starts a daemon. If it throws, that shows on standard error. */
  public static Thread start(String name, Task task) {
    Thread thread = new Thread(unchecked(task), name);
    thread.setDaemon(true);
    thread.start();
    return thread;
  }

  /** Starts a daemon, and returns once it is parked. */
  public static Thread parked(String name, Task task) {
    Thread thread = start(name, task);
    until(() -> thread.getState().name().endsWith("WAITING"));
    return thread;
  }

  public static Runnable unchecked(Task task) {
    return () -> {
      try {
        task.run();
      } catch (Exception e) {
        throw new IllegalStateException(e);
      }
    };
  }

  @SuppressWarnings("ThreadPriorityCheck")
  public static void until(BooleanSupplier state) {
    while (!state.getAsBoolean()) {
      Thread.yield();
    }
  }
}
