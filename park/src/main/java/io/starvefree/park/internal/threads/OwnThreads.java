package io.starvefree.park.internal.threads;

import io.starvefree.park.internal.platform.Platform;
import java.util.Objects;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/**
 * The executor that the library uses when the caller chose none. Its threads keep the JVM alive
 * while there is work, and end soon after it.
 *
 * <p>While a task is queued, at least one thread is free. Once there is a busy thread for each
 * processor, the last free one only watches the queue. If that stands still, the tasks in progress
 * are taken to be blocked, so it starts a successor and goes to work itself.
 *
 * <p>If {@code execute} throws, the task never runs. The JDK's pools do not promise that, and their
 * locks need memory, which a monitor does not. This object's monitor guards every field.
 */
public final class OwnThreads implements Executor {
  private static final long IDLE_MILLIS = 150;

  /**
   * After this long, all threads end at the next moment with no work. Otherwise a daemon thread
   * that gives a task now and then would keep the JVM alive for ever.
   */
  private static final long TERM_MILLIS = 1_000;

  private static final long STALL_MILLIS = 40;
  private static final long NANOS_PER_MILLI = 1_000_000;
  private static final int MOST_AT_ONCE = 16;

  private static final OwnThreads INSTANCE = new OwnThreads();

  private @Nullable Node first;
  private @Nullable Node last;

  /** When the first task became the first. */
  private long movedAt;

  /** When there was last no thread. */
  private long termBeganAt;

  private int free;
  private int busy;

  private OwnThreads() {}

  /** The one executor. It starts no thread until it is given a task. */
  public static Executor executor() {
    return INSTANCE;
  }

  /** Loads what the first task will need, and starts nothing. */
  public static void prepare() {
    try {
      Node unused = new Node(Detached.thread(INSTANCE.new Worker()));
    } catch (SecurityException noNewThreads) {
      // The caller may have an executor of its own, and never need these threads.
    }
    ContextLoader.set(ContextLoader.get());
  }

  @Override
  public synchronized void execute(Runnable task) {
    Node node = new Node(Objects.requireNonNull(task, "task"));
    long now = Platform.nanoTime();
    if (free == 0) {
      termBeganAt = busy == 0 ? now : termBeganAt;
      startThread();
    }
    notify();
    // No call follows, so nothing can throw once the task is queued.
    if (last == null) {
      first = node;
      movedAt = now;
    } else {
      last.next = node;
    }
    last = node;
  }

  private void startThread() {
    Detached.thread(new Worker()).start();
    free++;
  }

  /** Waits for a task, as a free thread. Returns null if the thread is to end. */
  private synchronized @Nullable Runnable next() {
    int enough = Math.min(Platform.processors(), MOST_AT_ONCE);
    long idleSince = Platform.nanoTime();
    for (long now = idleSince; ; now = Platform.nanoTime()) {
      if (first == null) {
        long left = IDLE_MILLIS - (now - idleSince) / NANOS_PER_MILLI;
        if (left <= 0 || (busy == 0 && now - termBeganAt > TERM_MILLIS * NANOS_PER_MILLI)) {
          free--;
          notify();
          return null;
        }
        pause(left);
      } else {
        long left = STALL_MILLIS - (now - movedAt) / NANOS_PER_MILLI;
        if (free > 1 || busy < enough || left <= 0) {
          return take(first, now, busy >= enough);
        }
        pause(left);
      }
    }
  }

  private Runnable take(Node node, long now, boolean crowded) {
    first = node.next;
    last = first == null ? null : last;
    movedAt = now;
    free--;
    busy++;
    if (free == 0 && (first != null || crowded)) {
      try {
        startThread();
      } catch (Throwable noThread) {
        // The queue goes on when a task ends, or when the next one is given.
      }
    }
    return node.task;
  }

  @SuppressWarnings("WaitNotInLoop") // The caller loops.
  private void pause(long millis) {
    try {
      wait(millis);
    } catch (Throwable interrupted) {
      // It was meant for a task that has ended. On a full heap it arrives as an error.
    }
  }

  private synchronized void finished() {
    busy--;
    free++;
  }

  private static final class Node {
    final Runnable task;
    @Nullable Node next;

    Node(Runnable task) {
      this.task = task;
    }
  }

  private final class Worker implements Runnable {
    @Override
    public void run() {
      Thread self = Thread.currentThread();
      ClassLoader own = ContextLoader.get();
      for (Runnable task = next(); task != null; task = next()) {
        try {
          Thread.interrupted();
          task.run();
        } catch (Throwable failure) {
          report(self, failure);
        }
        ContextLoader.set(own);
        finished();
      }
    }

    private void report(Thread self, Throwable failure) {
      try {
        self.getUncaughtExceptionHandler().uncaughtException(self, failure);
      } catch (Throwable ignored) {
        // The JVM ignores what a handler throws, too.
      }
    }
  }
}
