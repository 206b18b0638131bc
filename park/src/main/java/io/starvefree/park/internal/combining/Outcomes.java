package io.starvefree.park.internal.combining;

import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * Delivers the outcomes of submitted sections, outside the lock, and keeps the stack flat.
 *
 * <p>A continuation that uses the lock again can recurse in two ways. Its call may finish more
 * sections, whose continuations would run inside it: those go to the executor. Or it may get back a
 * future that is complete already, so that the next continuation runs as it is attached, where the
 * lock can't see it: against that, a thread's {@code submit} now and then leaves its section in
 * line.
 */
final class Outcomes implements Runnable {
  /** Holds an array, because a class of ours would let a thread pin the library's loader. */
  private static final ThreadLocal<int[]> PER_THREAD = new ThreadLocal<>();

  private static final int DELIVERING = 0;
  private static final int SUBMITS = 1;

  private final Section oldest;
  private final Helpers helpers;

  private Outcomes(Section oldest, Helpers helpers) {
    this.oldest = oldest;
    this.helpers = helpers;
  }

  /** Counts a {@code submit}, and tells whether it is the one that lets the stack unwind. */
  static boolean isTimeToUnwind(int every) {
    int[] counts = perThread();
    counts[SUBMITS] = (counts[SUBMITS] + 1) % every;
    return counts[SUBMITS] == 0;
  }

  /** Delivers a list of {@link Submitted} sections that have run. */
  static void deliverAll(Section oldest, Helpers helpers) {
    int[] counts;
    try {
      counts = perThread();
      if (counts[DELIVERING] > 0 && helpers.start(new Outcomes(oldest, helpers))) {
        return;
      }
    } catch (OutOfMemoryError full) {
      deliverEach(oldest);
      return;
    }
    counts[DELIVERING]++;
    try {
      deliverEach(oldest);
    } finally {
      counts[DELIVERING]--;
    }
  }

  @Override
  public void run() {
    deliverAll(oldest, helpers);
  }

  private static void deliverEach(Section oldest) {
    Section section = oldest;
    while (section != null) {
      Section next = section.next;
      section.next = null;
      deliver(((Submitted) section).future, section.value, section.failure);
      section = next;
    }
  }

  /** Completes the future. With none, a failure goes to this thread's handler. */
  static void deliver(
      @Nullable CompletableFuture<@Nullable Object> future,
      @Nullable Object value,
      @Nullable Throwable failure) {
    try {
      if (failure == null) {
        if (future != null) {
          future.complete(value);
        }
      } else if (future != null) {
        future.completeExceptionally(failure);
      } else {
        report(failure);
      }
    } catch (Throwable undelivered) {
      report(undelivered);
    }
  }

  private static void report(Throwable failure) {
    try {
      Thread thread = Thread.currentThread();
      thread.getUncaughtExceptionHandler().uncaughtException(thread, failure);
    } catch (Throwable ignored) {
      // The JVM too ignores what a handler throws, and other outcomes are waiting.
    }
  }

  private static int[] perThread() {
    int[] counts = PER_THREAD.get();
    if (counts == null) {
      counts = new int[2];
      PER_THREAD.set(counts);
    }
    return counts;
  }
}
