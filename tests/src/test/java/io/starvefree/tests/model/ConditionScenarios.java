package io.starvefree.tests.model;

import static io.starvefree.simulator.internal.inside.Stage.check;
import static io.starvefree.simulator.internal.inside.Stage.spawn;
import static io.starvefree.simulator.internal.inside.Visits.How.WAITING;
import static java.util.concurrent.TimeUnit.NANOSECONDS;

import io.starvefree.park.StarveFreeReadWriteLock;
import io.starvefree.simulator.internal.inside.Player;
import io.starvefree.simulator.internal.inside.Room;
import io.starvefree.simulator.internal.inside.Stage;
import io.starvefree.simulator.internal.inside.Visits;
import java.util.concurrent.locks.Condition;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Conditions: a signal reaches a waiter, even when the first one gives up at that moment. */
@SuppressWarnings({"LockNotBeforeTry", "WaitNotInLoop"}) // Each await is one step under test.
final class ConditionScenarios {
  private final StarveFreeReadWriteLock lock;
  private final Condition condition;
  private final Visits visits;
  private final Room room;

  /** One way to await. Tells whether it was signalled. */
  private interface Wait {
    boolean await() throws InterruptedException;
  }

  private ConditionScenarios(StarveFreeReadWriteLock lock) {
    this.lock = lock;
    this.condition = lock.writeLock().newCondition();
    this.visits = new Visits(MainLockScenarios.sides(lock));
    this.room = visits.room;
  }

  static Stream<Check> checks() {
    return Stream.of(
            underEachPolicy("signal-against-interrupt", ConditionScenarios::signalAgainstInterrupt),
            underEachPolicy("signal-against-timeout", ConditionScenarios::signalAgainstTimeout),
            underEachPolicy("signal-all", ConditionScenarios::signalAll))
        .flatMap(checks -> checks);
  }

  private static Stream<Check> underEachPolicy(String name, Consumer<ConditionScenarios> scenario) {
    return MainLockScenarios.onNewLocks(
        name, lock -> scenario.accept(new ConditionScenarios(lock)));
  }

  private void signalAgainstInterrupt() {
    Player first = startAwaiting("a", () -> awaitThenPassOn(this::awaitSignal));
    startAwaiting("b", this::awaitSignal);
    spawn(() -> Stage.interrupt(first));
    signalOnce();
  }

  private void signalAgainstTimeout() {
    startAwaiting("a", () -> awaitThenPassOn(() -> condition.await(Stage.BRIEFLY, NANOSECONDS)));
    startAwaiting("b", this::awaitSignal);
    signalOnce();
  }

  /** The signalled arrive in line at the signal, in the order in which they began to wait. */
  private void signalAll() {
    startAwaiting("a", this::awaitSignal);
    startAwaiting("b", this::awaitSignal);
    visits.beginWrite("s");
    condition.signalAll();
    visits.endWrite();
    boolean fifo = lock.getFairness().isFifo();
    visits.write(fifo ? "c" : "", WAITING);
    visits.finish();
    visits.checkOrder(fifo ? "absabc" : "absab");
  }

  private boolean awaitSignal() throws InterruptedException {
    condition.await();
    return true;
  }

  /** If this waiter gave up, it must not have used the signal: the other would wait for ever. */
  private boolean awaitThenPassOn(Wait wait) throws InterruptedException {
    boolean signalled = wait.await();
    if (signalled) {
      condition.signal();
    }
    return signalled;
  }

  private void signalOnce() {
    visits.beginWrite("s");
    condition.signal();
    visits.endWrite();
    visits.finish();
  }

  /** Returns once the player has the lock, so that whoever locks next finds it waiting. */
  private Player startAwaiting(String who, Wait wait) {
    Player player =
        spawn(
            () -> {
              visits.beginWrite(who);
              lock.writeLock().lock();
              room.leaveWriting();
              try {
                check(!wait.await() || room.saw("s"), "await returned with no signal");
              } catch (InterruptedException e) {
                Stage.checkInterruptedCleanly();
              }
              room.enterToWrite(who);
              check(lock.getWriteHoldCount() == 2, "await did not restore the holds");
              lock.writeLock().unlock();
              visits.endWrite();
            });
    Stage.until(() -> room.saw(who));
    return player;
  }
}
