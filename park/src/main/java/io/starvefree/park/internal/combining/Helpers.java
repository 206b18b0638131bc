package io.starvefree.park.internal.combining;

import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/**
 * The executors that take work which a caller may not keep.
 *
 * @param spare is asked when {@code preferred} declines
 */
public record Helpers(Executor preferred, Executor spare) {

  /** Has the task run once, later or on another thread. Returns false if it never will. */
  boolean start(Runnable task) {
    return accepts(preferred, task) || startOnSpare(task);
  }

  /** As {@link #start}, for a task that must not depend on the user's executor. */
  boolean startOnSpare(Runnable task) {
    return accepts(spare, task);
  }

  /**
   * An executor declines by throwing anything, by running the task inside {@code execute}, or by
   * having been shut down, after which some drop their tasks in silence.
   */
  private static boolean accepts(Executor executor, Runnable task) {
    Errand errand = null;
    try {
      if (isShutdown(executor)) {
        return false;
      }
      errand = new Errand(task);
      executor.execute(errand);
      errand.sender = null;
      return !errand.bounced;
    } catch (Throwable refusal) {
      // It may have queued the task before it threw.
      return errand != null && !errand.bounced && errand.taken.getAndSet(true);
    }
  }

  private static boolean isShutdown(Executor executor) {
    try {
      return executor instanceof ExecutorService service && service.isShutdown();
    } catch (RuntimeException willNotTell) {
      // A container's managed executor must throw from every method of its life cycle.
      return false;
    }
  }

  static final class Errand implements Runnable {
    private final Runnable task;
    private final AtomicBoolean taken = new AtomicBoolean();

    // Plain: no thread but the sender can find itself here, and only the sender reads bounced.
    private @Nullable Thread sender = Thread.currentThread();
    private boolean bounced;

    private Errand(Runnable task) {
      this.task = task;
    }

    @Override
    public void run() {
      if (sender == Thread.currentThread()) {
        bounced = true;
      } else if (!taken.getAndSet(true)) {
        task.run();
      }
    }
  }
}
