package io.starvefree.tests.stress;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import io.starvefree.park.LockGuard;
import io.starvefree.park.StarveFreeSemaphore;
import java.util.concurrent.CompletableFuture;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.II_Result;

/** The races of a request that has no thread, on the bounded semaphore. */
public final class AsyncPermits {
  private AsyncPermits() {}

  private static void closeIfGranted(CompletableFuture<LockGuard> request) {
    if (request.isDone() && !request.isCancelled()) {
      request.join().close();
    }
  }

  @JCStressTest
  @State
  @Outcome(id = "42, 0", expect = ACCEPTABLE, desc = "the future got the permit, and the data")
  @Outcome(id = "-1, 1", expect = ACCEPTABLE, desc = "it was cancelled, and the permit is free")
  @Outcome(expect = FORBIDDEN, desc = "the permit was lost or doubled, or came without the data")
  public static class GrantAgainstCancel {
    private final StarveFreeSemaphore semaphore = new StarveFreeSemaphore(0);
    private final Meeting meeting = new Meeting();
    private int data;

    /** Kept, since the permit of a guard that is dropped goes back at the next collection. */
    private CompletableFuture<LockGuard> request;

    @Actor
    public void releaser() {
      meeting.attend();
      data = 42;
      semaphore.release();
    }

    @Actor
    public void canceller(II_Result result) {
      meeting.attend();
      request = semaphore.acquireAsync(1, Runnable::run);
      result.r1 = request.cancel(false) ? -1 : data;
    }

    @Arbiter
    public void free(II_Result result) {
      result.r2 = semaphore.availablePermits();
      closeIfGranted(request);
    }
  }

  @JCStressTest
  @State
  @Outcome(id = "1, 1", expect = ACCEPTABLE, desc = "one close served the next request")
  @Outcome(expect = FORBIDDEN, desc = "both closes released, or the next request was stranded")
  public static class TwoClosers {
    private final StarveFreeSemaphore semaphore = new StarveFreeSemaphore(2);
    private final LockGuard guard = semaphore.acquireAsync(2, Runnable::run).join();
    private final CompletableFuture<LockGuard> next = semaphore.acquireAsync(1, Runnable::run);
    private final Meeting meeting = new Meeting();

    @Actor
    public void one() {
      meeting.attend();
      guard.close();
    }

    @Actor
    public void other() {
      one();
    }

    @Arbiter
    public void free(II_Result result) {
      result.r1 = next.isDone() ? 1 : -1;
      result.r2 = semaphore.availablePermits();
      closeIfGranted(next);
    }
  }
}
