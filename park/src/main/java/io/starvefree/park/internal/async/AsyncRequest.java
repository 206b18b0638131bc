package io.starvefree.park.internal.async;

import io.starvefree.park.internal.events.WaitEvents;
import io.starvefree.park.internal.futures.Promise;
import io.starvefree.park.internal.line.Line;
import io.starvefree.park.internal.line.Waiter;
import io.starvefree.park.internal.platform.Platform;
import io.starvefree.park.internal.state.HoldKind;
import io.starvefree.park.internal.state.SemaphoreState;
import io.starvefree.park.internal.threads.ContextLoader;
import io.starvefree.park.internal.threads.OwnThreads;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/**
 * A {@link Claim}'s place in a semaphore's line.
 *
 * <p>Three things can end it, and they race on {@code settled}. The winner alone answers for the
 * request's place and permits, so each permit is delivered or given back exactly once:
 *
 * <pre>
 * winner                        the permits
 * the executor runs the task    go to the claim
 * the executor throws           go back, and the future fails with what it threw
 * someone completes the future  go back if they were granted; if not, it leaves the line
 * </pre>
 *
 * <p>The last also covers an executor that drops the task: a timeout on the future frees them.
 */
final class AsyncRequest extends Waiter implements Runnable, Promise.Place {
  private final Claim<?> claim;
  private final SemaphoreState semaphore;
  private final Line line;
  private final Executor executor;

  /** The caller's, for the library's own threads. Any other executor decides for itself. */
  private final @Nullable ClassLoader contextLoader;

  private final @Nullable Object event;
  private final Runnable dispatch = this::dispatchAll;
  private final AtomicBoolean dispatched = new AtomicBoolean();
  private final AtomicBoolean settled = new AtomicBoolean();

  private AsyncRequest(Claim<?> claim, Executor executor) {
    super(HoldKind.PERMITS, claim.permits, true);
    this.claim = claim;
    this.semaphore = claim.semaphore;
    this.line = semaphore.handOff().line;
    this.executor = executor;
    this.contextLoader = executor instanceof OwnThreads ? ContextLoader.get() : null;
    this.event = semaphore instanceof Rehearsal ? null : WaitEvents.begin();
  }

  /** Puts a claim in line, and returns its future. */
  @SuppressWarnings("FutureReturnValueIgnored") // The action is the point.
  static <T> CompletableFuture<T> join(Claim<T> claim, Executor executor) {
    AsyncRequest request = new AsyncRequest(claim, executor);
    claim.future.place = request;
    // For the ways of completing it that a Promise does not see.
    claim.future.whenComplete((value, failure) -> request.withdraw());
    request.join();
    return claim.future;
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
      claim.disown();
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
    for (Waiter next = this; next instanceof AsyncRequest request; next = request.grantedNext()) {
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
        refuse(refused);
      }
    }
  }

  /** An executor that throws after it has run the task has no say in the outcome. */
  private void refuse(Throwable refused) {
    if (settle(false)) {
      try {
        leave();
      } finally {
        claim.fail(refused);
      }
    }
  }

  /** The executor's task. */
  @Override
  public void run() {
    if (executor instanceof OwnThreads) {
      ContextLoader.set(contextLoader);
    }
    if (settle(true)) {

      claim.granted();
    }
  }

  /** Gives up the place or the permits, unless the request is settled already. */
  @Override
  public void withdraw() {
    if (settle(false)) {
      leave();
    }
  }

  private void leave() {
    if (!line.cancel(this)) {
      semaphore.giveBack(amount);
    }
  }

  private boolean settle(boolean acquired) {
    if (settled.getAndSet(true)) {
      return false;
    }
    claim.future.place = null;
    semaphore.expect(amount, -1);
    line.countWait(this, Platform.nanoTime(), acquired);
    WaitEvents.end(event, semaphore.name(), kind.name(), null, acquired);
    return true;
  }
}
