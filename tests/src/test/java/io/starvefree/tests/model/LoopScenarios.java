package io.starvefree.tests.model;

import static io.starvefree.simulator.internal.inside.Stage.check;
import static io.starvefree.simulator.internal.inside.Stage.spawn;
import static io.starvefree.simulator.internal.inside.Visits.How.TIMED;
import static io.starvefree.simulator.internal.inside.Visits.How.TRYING;
import static java.util.concurrent.TimeUnit.NANOSECONDS;

import io.starvefree.park.StarveFreeLock;
import io.starvefree.park.StarveFreeReadWriteLock;
import io.starvefree.park.internal.line.Line;
import io.starvefree.park.internal.line.Waiter;
import io.starvefree.park.internal.state.HoldKind;
import io.starvefree.park.internal.state.MutexState;
import io.starvefree.simulator.Bookkeeping;
import io.starvefree.simulator.internal.inside.Player;
import io.starvefree.simulator.internal.inside.Sides;
import io.starvefree.simulator.internal.inside.Stage;
import io.starvefree.simulator.internal.inside.Visits;
import java.util.concurrent.locks.Condition;
import java.util.stream.Stream;

/** Nobody overtakes a thread that is owed its turn, under a policy that would allow it for ever. */
@SuppressWarnings({"LockNotBeforeTry", "WaitNotInLoop"}) // Each await is one step under test.
final class LoopScenarios {
  private static final int VAIN_SIGNALS = 3;

  private final StarveFreeLock lock = new StarveFreeLock(Subject.boundOf(60_000));
  private final Condition condition = lock.newCondition();
  private final Visits visits = new Visits(new Sides(lock, lock, () -> lock.getQueueLength()));

  @Bookkeeping private int awaits;

  /** From the signal that must not be in vain until the signalled thread has the lock. */
  @Bookkeeping private boolean owed;

  @Bookkeeping private boolean timedOut;
  @Bookkeeping private boolean retrying;

  static Stream<Check> checks() {
    return Stream.of(
        new Check("StarveFreeLock/loop/vain-signals", 2, () -> new LoopScenarios().vainSignals()),
        new Check("StarveFreeLock/loop/timed-await", 2, () -> new LoopScenarios().timedAwait()),
        new Check("StarveFreeLock/loop/latecomer", 2, () -> new LoopScenarios().latecomer()),
        new Check("StarveFreeLock/loop/fast-path", 1, LoopScenarios::fastPath),
        new Check("StarveFreeReadWriteLock/loop/retry", 2, () -> new LoopScenarios().retry()));
  }

  private void vainSignals() {
    spawn(
        () -> {
          lock.lock();
          for (int signal = 0; signal < VAIN_SIGNALS; signal++) {
            awaitSignal();
          }
          awaitOwedSignal();
        });
    for (int signal = 0; signal < VAIN_SIGNALS; signal++) {
      lockOnceAwaited(signal + 1);
      condition.signal();
      lock.unlock();
    }
    lockOnceAwaited(VAIN_SIGNALS + 1);
    signalAndBarge();
  }

  private void timedAwait() {
    awaitAfterATimeout();
    lockOnceAwaited(1);
    // It gives up meanwhile, so that other passes race with the signal's.
    spawn(() -> visits.write("", TIMED));
    signalAndBarge();
  }

  /** One that joins behind an owed turn is not overtaken either, as by an item's return. */
  private void latecomer() {
    spawn(
        () -> {
          lock.lock();
          check(!condition.await(0, NANOSECONDS), "signalled by nobody");
          awaitSignal();
          lock.unlock();
          barge();
        });
    lockOnceAwaited(1);
    condition.signal();
    owed = true;
    spawn(
        () -> {
          lock.lock();
          owed = false;
          lock.unlock();
        });
    Stage.until(() -> lock.getQueueLength() == 2);
    lock.unlock();
    visits.finish();
  }

  /**
   * After 32 overtakes of a watching head, a newcomer reads no clock. Here the pass that follows
   * the owed waiter's arrival is late, so nobody has shut the gate. No thread stands behind either
   * waiter.
   */
  @SuppressWarnings("serial") // Never written.
  private static void fastPath() {
    MutexState mutex = new MutexState(Subject.boundOf(60_000), null) {};
    Line line = mutex.handOff().line;
    line.join(new Waiter(HoldKind.WRITE, 0));
    line.serve();
    for (int overtake = 1; overtake <= 34; overtake++) {
      boolean quickly = mutex.tryQuickly();
      check(quickly == (overtake > 32), "overtake " + overtake + " took the wrong path");
      check(quickly || mutex.attempt(HoldKind.WRITE, 0, 1), "the open gate refused");
      mutex.unlock();
    }
    Waiter signalled = new Waiter(HoldKind.WRITE, 0);
    signalled.owed = true;
    line.join(signalled);
    check(!mutex.tryQuickly() && !mutex.attempt(HoldKind.WRITE, 0, 1), "it was overtaken");
  }

  private void awaitAfterATimeout() {
    spawn(
        () -> {
          lock.lock();
          check(!condition.await(0, NANOSECONDS), "signalled by nobody");
          lock.unlock();
          lock.lock();
          awaitOwedSignal();
        });
  }

  private void awaitSignal() throws InterruptedException {
    awaits++;
    condition.await();
  }

  private void awaitOwedSignal() throws InterruptedException {
    awaitSignal();
    owed = false;
    lock.unlock();
  }

  private void lockOnceAwaited(int times) {
    Stage.until(() -> awaits == times);
    lock.lock();
  }

  private void signalAndBarge() {
    condition.signal();
    owed = true;
    spawn(this::barge);
    lock.unlock();
    barge();
    visits.finish();
  }

  private void barge() {
    if (!lock.tryLock()) {
      lock.lock();
    }
    check(!owed, "a newcomer got the lock between the signal and its turn");
    lock.unlock();
  }

  /** A read is held throughout, so the writer's first try times out and its second waits. */
  private void retry() {
    StarveFreeReadWriteLock shared = new StarveFreeReadWriteLock(Subject.boundOf(60_000));
    Visits both = new Visits(MainLockScenarios.sides(shared));
    both.beginRead("");
    Player writer =
        spawn(
            () -> {
              check(!both.write("", TIMED), "wrote beside a reader");
              retrying = true;
              timedOut = !shared.writeLock().tryLock(Long.MAX_VALUE / 4, NANOSECONDS);
              if (!timedOut) {
                shared.writeLock().unlock();
              }
              retrying = false;
            });
    spawn(() -> both.write("", TIMED));
    Stage.join(
        spawn(
            () -> {
              Stage.until(() -> timedOut || (retrying && shared.hasQueuedThread(writer)));
              boolean read = both.read("", TRYING);
              check(!read || !shared.hasQueuedThread(writer), "a reader overtook the retry");
            }));
    both.endRead();
    both.finish();
  }
}
