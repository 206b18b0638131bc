package io.starvefree.tests.model;

import static io.starvefree.simulator.internal.inside.Stage.check;
import static io.starvefree.simulator.internal.inside.Stage.spawn;

import io.starvefree.core.Fairness;
import io.starvefree.park.LockGuard;
import io.starvefree.park.StarveFreeSemaphore;
import io.starvefree.simulator.Guarded;
import io.starvefree.simulator.internal.inside.Stage;
import io.starvefree.tests.model.Subject.Policy;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** The bounded semaphore, and requests that stand in its line without a thread. */
@SuppressWarnings("UnnecessaryLambda")
final class PermitScenarios {
  private static final Executor DIRECT = task -> task.run();
  private static final Executor REJECTING =
      task -> {
        throw new RejectedExecutionException();
      };

  private final StarveFreeSemaphore semaphore;
  @Guarded private boolean started;

  private PermitScenarios(StarveFreeSemaphore semaphore) {
    this.semaphore = semaphore;
  }

  private interface Scenario {
    void play(PermitScenarios on) throws InterruptedException;
  }

  static Stream<Check> checks() {
    Fairness fifo = Policy.FIFO.fairness;
    Fairness one = Policy.BOUND_1.fairness;
    Fairness growing = Fairness.bounded(9, Duration.ZERO, Duration.ofHours(1));
    return Stream.of(
        of("fifo/async-against-cancel", fifo, on -> on.asyncAgainstCancel()),
        of("bound-1/async-against-a-thread", one, on -> on.asyncAgainstAThread()),
        of("bound-1/async-against-rejection", one, on -> on.asyncAgainstRejection()),
        of("fifo/work-against-cancel", fifo, on -> on.workAgainstCancel()),
        of("bound-1/work-against-its-end", one, on -> on.workAgainstItsEnd()),
        of("bound-1/work-against-its-end-awaited", one, on -> on.awaitedWorkAgainstItsEnd()),
        ofTwo("two-releases-for-one-place", on -> on.twoReleasesForOnePlace()),
        ofTwo("work-against-a-stray-release", on -> on.workAgainstAStrayRelease()),
        ofTwo("cancel-against-a-stray-release", on -> on.cancelAgainstAStrayRelease()),
        of("fifo/two-closers", fifo, on -> on.twoClosers()),
        of("fifo/try-takes-what-is-left-over", fifo, on -> on.tryTakesWhatIsLeftOver()),
        of("fifo/try-leaves-what-is-owed", fifo, on -> on.tryLeavesWhatIsOwed()),
        of("bound-256/field-is-emptied", Subject.boundOf(256), on -> on.fieldIsEmptied()),
        of("growing/patience-follows-the-line", growing, on -> on.patienceFollowsTheLine()));
  }

  private static Check of(String name, Fairness fairness, Scenario scenario) {
    return new Check(
        "StarveFreeSemaphore/" + name,
        1,
        () -> scenario.play(new PermitScenarios(new StarveFreeSemaphore(0, fairness))));
  }

  /** On a full semaphore with a capacity of two. */
  private static Check ofTwo(String name, Scenario scenario) {
    return new Check(
        "StarveFreeSemaphore/capacity/" + name,
        1,
        () ->
            scenario.play(
                new PermitScenarios(
                    StarveFreeSemaphore.ofCapacity(2, Policy.FIFO.fairness, "two"))));
  }

  private void asyncAgainstCancel() {
    CompletableFuture<LockGuard> request = semaphore.acquireAsync(1, DIRECT);
    CompletableFuture<LockGuard> next = semaphore.acquireAsync(1, DIRECT);
    spawn(() -> semaphore.release());
    if (!request.cancel(false)) {
      close(request);
    }
    Stage.joinAll();
    close(next);
    finishWith(1);
  }

  /** The thread may be watching, so that releases skip the line, when the request becomes head. */
  private void asyncAgainstAThread() {
    spawn(() -> visit());
    spawn(() -> semaphore.release());
    CompletableFuture<Void> served =
        semaphore.acquireAsync(1, DIRECT).thenAccept(guard -> guard.close());
    finishWith(1);
    check(served.isDone(), "a request was stranded");
  }

  private void asyncAgainstRejection() {
    CompletableFuture<LockGuard> refused = semaphore.acquireAsync(1, REJECTING);
    spawn(() -> visit());
    spawn(() -> semaphore.release());
    if (ThreadLocalRandom.current().nextBoolean()) {
      refused.cancel(false);
    }
    finishWith(1);
    check(refused.isCompletedExceptionally(), "a rejected request did not fail");
  }

  /** The work keeps the permit if it has started, whether or not its future is cancelled. */
  private void workAgainstCancel() {
    CompletableFuture<String> stage = new CompletableFuture<>();
    CompletableFuture<String> result = semaphore.withPermit(1, DIRECT, () -> start(stage));
    spawn(() -> semaphore.release());
    result.cancel(false);
    Stage.joinAll();
    check(semaphore.availablePermits() == (started ? 0 : 1), "the permit is not with the work");
    stage.complete("done");
    finishWith(1);
  }

  /** The stage may end before the work has started, or while it is being listened to. */
  private void workAgainstItsEnd() {
    CompletableFuture<String> stage = new CompletableFuture<>();
    spawn(() -> semaphore.release());
    spawn(() -> stage.complete("done"));
    CompletableFuture<Integer> free =
        semaphore
            .withPermit(1, DIRECT, () -> stage)
            .thenApply(done -> semaphore.availablePermits());
    finishWith(1);
    check(free.getNow(0) == 1, "the outcome came before the permit was back, or never");
  }

  /** The continuation is there before the work can end, which the race above seldom has. */
  private void awaitedWorkAgainstItsEnd() {
    CompletableFuture<String> stage = new CompletableFuture<>();
    spawn(() -> semaphore.release());
    CompletableFuture<Integer> free =
        semaphore
            .withPermit(1, DIRECT, () -> stage)
            .thenApply(done -> semaphore.availablePermits());
    spawn(() -> stage.complete("done"));
    finishWith(1);
    check(free.getNow(0) == 1, "the outcome came before the permit was back, or never");
  }

  private CompletableFuture<String> start(CompletableFuture<String> stage) {
    started = true;
    return stage;
  }

  private void twoReleasesForOnePlace() throws InterruptedException {
    semaphore.acquire();
    spawn(() -> releaseUnlessFull());
    releaseUnlessFull();
    finishWith(2);
  }

  private void workAgainstAStrayRelease() {
    CompletableFuture<String> stage = new CompletableFuture<>();
    CompletableFuture<String> result = semaphore.withPermit(2, DIRECT, () -> stage);
    spawn(() -> releaseUnlessFull());
    stage.complete("done");
    finishWith(2);
    check("done".equals(result.getNow(null)), "the work lost its outcome");
  }

  /** A pass may have taken permits for the request when the stray release looks for room. */
  private void cancelAgainstAStrayRelease() throws InterruptedException {
    semaphore.acquire();
    CompletableFuture<LockGuard> request = semaphore.acquireAsync(2, task -> {});
    spawn(() -> releaseUnlessFull());
    request.cancel(false);
    releaseUnlessFull();
    finishWith(2);
  }

  private void releaseUnlessFull() {
    try {
      semaphore.release();
    } catch (IllegalStateException full) {
      // The count at the end tells whether it was right to refuse.
    }
  }

  private void twoClosers() {
    semaphore.release();
    CompletableFuture<LockGuard> request = semaphore.acquireAsync(1, DIRECT);
    spawn(() -> close(request));
    close(request);
    finishWith(1);
  }

  /** The gate may still be shut on the try, since another thread is serving the line. */
  private void tryTakesWhatIsLeftOver() {
    spawn(() -> semaphore.acquire());
    spawn(() -> semaphore.release(2));
    Stage.until(() -> semaphore.availablePermits() > 0);
    check(semaphore.tryAcquire(), "refused a permit that nobody was waiting for");
    finishWith(0);
  }

  private void tryLeavesWhatIsOwed() {
    CompletableFuture<LockGuard> big = semaphore.acquireAsync(3, DIRECT);
    spawn(() -> semaphore.release(3));
    check(!semaphore.tryAcquire(), "took a waiter's permit");
    Stage.joinAll();
    close(big);
    finishWith(3);
  }

  /** The pass that moves the count out of the word races with more overtakes. */
  private void fieldIsEmptied() {
    CompletableFuture<LockGuard> big = semaphore.acquireAsync(1, DIRECT);
    overtake(127);
    spawn(() -> overtake(2));
    overtake(2);
    Stage.joinAll();
    overtake(256 - 131);
    check(!semaphore.tryAcquire(0), "overtaken beyond the bound");
    semaphore.release();
    close(big);
    finishWith(1);
  }

  private void overtake(int times) {
    for (int i = 0; i < times; i++) {
      check(semaphore.tryAcquire(0), "the gate shut before the bound");
    }
  }

  /** The time that has passed is too long for a line of one, and not for a line of two. */
  private void patienceFollowsTheLine() throws InterruptedException {
    CompletableFuture<LockGuard> head = semaphore.acquireAsync(2, DIRECT);
    CompletableFuture<LockGuard> second = semaphore.acquireAsync(2, DIRECT);
    semaphore.release();
    TimeUnit.MINUTES.sleep(90);
    check(semaphore.tryAcquire(), "patience did not grow with the line");
    spawn(() -> semaphore.release());
    second.cancel(false);
    Stage.joinAll();
    check(!semaphore.tryAcquire(), "patience did not shrink with the line");
    semaphore.release();
    close(head);
    finishWith(2);
  }

  private void visit() throws InterruptedException {
    semaphore.acquire();
    semaphore.release();
  }

  private static void close(CompletableFuture<LockGuard> request) {
    check(request.isDone(), "a request was stranded");
    request.join().close();
  }

  private void finishWith(int permits) {
    Stage.joinAll();
    check(!semaphore.hasQueuedThreads(), "a ghost is left in line");
    check(semaphore.availablePermits() == permits, "a permit was lost or doubled");
  }
}
