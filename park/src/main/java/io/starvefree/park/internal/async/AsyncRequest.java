package io.starvefree.park.internal.async;

import io.starvefree.park.internal.events.WaitEvents;
import io.starvefree.park.internal.line.Line;
import io.starvefree.park.internal.line.Waiter;
import io.starvefree.park.internal.state.Request;
import io.starvefree.park.internal.state.SemaphoreState;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/**
 * A request for permits that stands in a semaphore's line, and completes a future when granted.
 *
 * <p>Three things can end it, and they race on {@code settled}. The winner alone answers for the
 * request's place and permits, so each permit is delivered or given back exactly once:
 *
 * <pre>
 * winner                        the permits
 * the executor runs the task    go to the future, or back if it has been completed meanwhile
 * the executor throws           go back, and the future fails with what it threw
 * someone completes the future  go back if they were granted; if not, it leaves the line
 * </pre>
 *
 * <p>The last also covers an executor that drops the task: a timeout on the future frees them.
 */
public final class AsyncRequest<G> extends Waiter implements Runnable {
  /** Losing this many races for the word, it joins the line. An event loop should not spin. */
  private static final int RACES = 4;

  private final SemaphoreState semaphore;
  private final Line line;
  private final G guard;
  private final Executor executor;
  private final Promise future = new Promise();
  private final @Nullable Object event = WaitEvents.begin();
  private final Runnable dispatch = this::dispatchAll;
  private final AtomicBoolean dispatched = new AtomicBoolean();
  private final AtomicBoolean settled = new AtomicBoolean();

  private AsyncRequest(SemaphoreState semaphore, int permits, G guard, Executor executor) {
    super(Request.PERMITS, permits, true);
    this.semaphore = semaphore;
    this.line = semaphore.handOff().line;
    this.guard = guard;
    this.executor = executor;
  }

  /** The pool that {@link CompletableFuture} uses when it is given none. */
  public static Executor defaultExecutor() {
    return new CompletableFuture<>().defaultExecutor();
  }

  /** Asks for permits, and returns a future that yields the given guard once they are granted. */
  @SuppressWarnings("FutureReturnValueIgnored") // The action is the point.
  public static <G> CompletableFuture<G> acquire(
      SemaphoreState semaphore, int permits, G guard, Executor executor) {
    Objects.requireNonNull(executor, "executor");
    // Made first, so that running out of memory leaks no permit.
    CompletableFuture<G> immediate = CompletableFuture.completedFuture(guard);
    if (semaphore.attempt(Request.PERMITS, permits, RACES)) {
      return immediate;
    }
    AsyncRequest<G> request = new AsyncRequest<>(semaphore, permits, guard, executor);
    request.future.whenComplete((value, failure) -> request.withdraw());
    request.join();
    return request.future;
  }

  private void join() {
    semaphore.expect(amount, 1);
    try {
      line.join(this);
    } catch (Throwable refused) {
      semaphore.expect(amount, -1);
      throw refused;
    }
    try {
      line.serve();
    } catch (Throwable failure) {
      // The caller will never see the future.
      if (!withdraw() && !future.cancel(false) && !future.isCompletedExceptionally()) {
        line.abandon(this);
      }
      throw failure;
    }
  }

  /** Needs no memory to lose no permit, since it runs inside another thread's release. */
  @Override
  protected void callBack() {
    Trampoline.run(dispatch);
  }

  private void dispatchAll() {
    Error failure = null;
    for (Waiter next = this;
        next instanceof AsyncRequest<?> request;
        next = request.grantedNext()) {
      try {
        request.dispatch();
      } catch (Error thrown) {
        // The others hold permits, so they must be told regardless.
        failure = thrown;
      }
    }
    if (failure != null) {
      throw failure;
    }
  }

  private void dispatch() {
    if (!dispatched.getAndSet(true)) {
      try {
        executor.execute(this);
      } catch (Throwable refused) {
        fail(refused);
      }
    }
  }

  private void fail(Throwable refused) {
    try {
      future.completeExceptionally(refused);
    } catch (OutOfMemoryError noRoomForTheOutcome) {
      // The permits have gone back. A release that threw now might be made a second time.
    }
  }

  /** The executor's task. */
  @Override
  public void run() {
    if (settle(true)) {
      line.countServed();
      if (!future.deliver()) {
        line.abandon(this);
      }
    }
  }

  /** Gives up the place or the permits, unless the request is settled already. */
  private boolean withdraw() {
    boolean won = settle(false);
    if (won) {
      line.abandon(this);
    }
    return won;
  }

  private boolean settle(boolean acquired) {
    if (settled.getAndSet(true)) {
      return false;
    }
    semaphore.expect(amount, -1);
    WaitEvents.end(event, semaphore.name(), kind.name(), acquired);
    return true;
  }

  /**
   * Leaves the line before it completes, so that no dependent stage finds the request still there.
   * The rarer ways to complete a future reach {@link #withdraw} through a stage of their own.
   */
  private final class Promise extends CompletableFuture<G> {
    boolean deliver() {
      return super.complete(guard);
    }

    @Override
    public boolean complete(G value) {
      withdraw();
      return super.complete(value);
    }

    @Override
    public boolean completeExceptionally(Throwable failure) {
      Objects.requireNonNull(failure);
      withdraw();
      return super.completeExceptionally(failure);
    }

    @Override
    public boolean cancel(boolean mayInterruptIfRunning) {
      withdraw();
      return super.cancel(mayInterruptIfRunning);
    }
  }
}
