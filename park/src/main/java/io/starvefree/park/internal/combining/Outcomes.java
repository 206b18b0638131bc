package io.starvefree.park.internal.combining;

import io.starvefree.park.internal.futures.Promise;
import io.starvefree.park.internal.threads.Uncaught;
import org.jspecify.annotations.Nullable;

/**
 * Delivers the outcomes of submitted sections, outside the lock. As a task, it completes a list of
 * futures on an executor.
 *
 * <p>To complete a future runs its continuations, and a caller may be halfway through anything. So
 * a caller completes only the future that it has not yet returned, which can have none.
 *
 * <p>A future that comes back complete runs each continuation as it is attached, where the lock
 * can't see it, so a loop of them would recurse. Against that, a thread's {@code submit} now and
 * then leaves its own future to the executor as well.
 */
final class Outcomes implements Runnable {
  /** Holds an array, because a class of ours would let a thread pin the library's loader. */
  private static final ThreadLocal<int[]> SUBMITS = new ThreadLocal<>();

  private final Section oldest;

  private Outcomes(Section oldest) {
    this.oldest = oldest;
  }

  /** Counts a {@code submit}, and tells whether it is the one that lets the stack unwind. */
  static boolean isTimeToUnwind(int every) {
    int[] submits = SUBMITS.get();
    if (submits == null) {
      submits = new int[1];
      SUBMITS.set(submits);
    }
    submits[0] = (submits[0] + 1) % every;
    return submits[0] == 0;
  }

  /**
   * Delivers, for a caller of the lock, a list of {@link Submitted} sections that have run.
   *
   * @param own the one whose future the caller may complete, if any
   */
  static void deliverAsCaller(@Nullable Section newest, @Nullable Section own, Helpers helpers) {
    Section others = null;
    Section section = Section.oldestFirst(newest);
    while (section != null) {
      Section next = section.next;
      Submitted submitted = (Submitted) section;
      if (submitted.future == null || section == own) {
        section.next = null;
        submitted.deliver();
      } else {
        section.next = others;
        others = section;
      }
      section = next;
    }
    Section oldest = Section.oldestFirst(others);
    if (oldest != null && !tryHandOver(oldest, helpers)) {
      // No thread can be had, and to break the rule beats losing the outcomes.
      deliverEach(oldest);
    }
  }

  private static boolean tryHandOver(Section oldest, Helpers helpers) {
    try {
      return helpers.start(new Outcomes(oldest));
    } catch (VirtualMachineError noRoom) {
      return false;
    }
  }

  @Override
  public void run() {
    deliverEach(oldest);
  }

  /** Delivers on this thread, with each caller's thread state in turn. */
  static void deliverEach(@Nullable Section oldest) {
    Section section = oldest;
    while (section != null) {
      Section next = section.next;
      section.next = null;
      section.asCaller();
      section = next;
    }
  }

  /** Completes the future. With none, a failure goes to this thread's handler. */
  static void deliver(
      @Nullable Promise<@Nullable Object> future,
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
        Uncaught.report(failure);
      }
    } catch (Throwable undelivered) {
      Uncaught.report(undelivered);
    }
  }
}
