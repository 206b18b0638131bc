package io.starvefree.lab.check.threads;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** A step that an {@link Actor} has begun, and its outcome once there is one. */
public final class Pending<T> {
  private final Thread thread;
  private final Callable<T> step;
  private final List<Pending<?>> unheeded;
  private final CountDownLatch begun = new CountDownLatch(1);
  private final CountDownLatch done = new CountDownLatch(1);

  // Both are published by the count-down of done.
  private @Nullable T value;
  private @Nullable Throwable thrown;

  /** If the step throws, this stays in {@code unheeded} until somebody asks for its outcome. */
  Pending(Thread thread, Callable<T> step, List<Pending<?>> unheeded) {
    this.unheeded = unheeded;
    this.thread = thread;
    this.step = step;
  }

  /** Gives the thread that runs the step. */
  public Thread thread() {
    return thread;
  }

  /** Tells whether the step has returned or thrown. */
  public boolean isDone() {
    return done.getCount() == 0;
  }

  /** Tells whether the step is parked, asleep or in {@code Object.wait}. */
  public boolean isParked() {
    // In this order: an actor also parks between steps, but only once it has marked this one done.
    Thread.State state = thread.getState();
    return (state == Thread.State.WAITING || state == Thread.State.TIMED_WAITING) && !isDone();
  }

  /** Returns this once the step is parked, and fails if it ends instead. */
  public Pending<T> parked() {
    Await.until(thread.getName() + " to park", () -> isParked() || isDone());
    if (isDone()) {
      throw new AssertionError(thread.getName() + " should have waited, but gave " + get());
    }
    return this;
  }

  /** Tells whether the step ends within the given time. */
  public boolean endsWithin(Duration limit) {
    return opens(done, limit);
  }

  /**
   * Awaits the step and gives its value. What it threw is thrown here: as it is if unchecked, and
   * otherwise as the cause of an {@link AssertionError}.
   */
  @SuppressWarnings("NullAway") // The value is null only if the step returned null.
  public T get() {
    Throwable failure = thrown();
    if (failure instanceof RuntimeException unchecked) {
      throw unchecked;
    }
    if (failure instanceof Error error) {
      throw error;
    }
    if (failure != null) {
      throw new AssertionError(thread.getName() + " threw " + failure, failure);
    }
    return value;
  }

  /** Awaits the step and gives what it threw, or null if it returned. */
  public @Nullable Throwable thrown() {
    if (!endsWithin(Await.LIMIT)) {
      throw Await.hang(thread.getName() + " to finish its step");
    }
    unheeded.remove(this);
    return thrown;
  }

  /** Awaits the step, which must throw the given type, and gives what it threw. */
  public <X extends Throwable> X threw(Class<X> type) {
    Throwable failure = thrown();
    if (type.isInstance(failure)) {
      return type.cast(failure);
    }
    String outcome = failure == null ? "returned" : "threw " + failure;
    throw new AssertionError(
        thread.getName() + " should have thrown " + type.getSimpleName() + ", but " + outcome,
        failure);
  }

  void awaitBegun() {
    if (!opens(begun, Await.LIMIT)) {
      throw Await.hang(thread.getName() + " to finish its earlier step");
    }
  }

  void run() {
    begun.countDown();
    try {
      value = step.call();
    } catch (Throwable failure) {
      thrown = failure;
      unheeded.add(this);
    } finally {
      done.countDown();
    }
  }

  private static boolean opens(CountDownLatch latch, Duration limit) {
    try {
      return latch.await(limit.toNanos(), TimeUnit.NANOSECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new Hang("interrupted while waiting for another thread");
    }
  }
}
