package io.starvefree.tests.model;

import static io.starvefree.simulator.internal.inside.Stage.check;
import static io.starvefree.simulator.internal.inside.Stage.spawn;
import static io.starvefree.simulator.internal.inside.Visits.How.TIMED;
import static io.starvefree.simulator.internal.inside.Visits.How.WAITING;

import io.starvefree.park.StarveFreeReadWriteLock;
import io.starvefree.simulator.internal.inside.Room;
import io.starvefree.simulator.internal.inside.Sides;
import io.starvefree.simulator.internal.inside.Stage;
import io.starvefree.simulator.internal.inside.Visits;
import io.starvefree.simulator.internal.inside.Visits.How;
import io.starvefree.tests.model.Subject.Policy;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** What only the main lock has: reentrancy, upgrade, downgrade and snapshots. */
@SuppressWarnings("LockNotBeforeTry") // A failure ends the run.
final class MainLockScenarios {
  private final StarveFreeReadWriteLock lock;
  private final Visits visits;
  private final Room room;

  MainLockScenarios(StarveFreeReadWriteLock lock) {
    this.lock = lock;
    this.visits = new Visits(sides(lock));
    this.room = visits.room;
  }

  static Sides sides(StarveFreeReadWriteLock lock) {
    return new Sides(lock.readLock(), lock.writeLock(), () -> lock.getQueueLength());
  }

  static Stream<Check> checks() {
    return Stream.of(
            underEachPolicy("reentry", MainLockScenarios::reentry),
            underEachPolicy("reads-between-writes", MainLockScenarios::readsBetweenWrites),
            underEachPolicy("downgrade", MainLockScenarios::downgrade),
            underEachPolicy("upgrade", MainLockScenarios::upgrade),
            underEachPolicy("two-upgraders", MainLockScenarios::twoUpgraders),
            underEachPolicy("upgrade-timeout-against-drain", MainLockScenarios::upgradeTimeout),
            underEachPolicy("monitoring-against-release", MainLockScenarios::monitoring))
        .flatMap(checks -> checks);
  }

  /** Runs a scenario under FIFO and under a bound of 1. */
  static Stream<Check> onNewLocks(String name, Consumer<StarveFreeReadWriteLock> scenario) {
    return Stream.of(Policy.FIFO, Policy.BOUND_1)
        .map(
            policy ->
                new Check(
                    "StarveFreeReadWriteLock/" + policy.label + "/" + name,
                    Subject.PARK_WEIGHT,
                    () -> scenario.accept(new StarveFreeReadWriteLock(policy.fairness))));
  }

  private static Stream<Check> underEachPolicy(String name, Consumer<MainLockScenarios> scenario) {
    return onNewLocks(name, lock -> scenario.accept(new MainLockScenarios(lock)));
  }

  /** A holder's further reads never wait for the writer that waits for it. */
  void reentry() {
    spawn(() -> visits.write("w", WAITING));
    spawn(() -> visits.read("r", WAITING));
    visits.beginRead("h");
    visits.read("h", WAITING);
    visits.read("h", WAITING);
    visits.endRead();
    visits.finish();
  }

  /** A reader that has stopped trying may find the lock free, just before the next write. */
  private void readsBetweenWrites() {
    spawn(
        () -> {
          for (int read = 0; read < 6; read++) {
            visits.read("r", WAITING);
          }
        });
    for (int write = 0; write < 8; write++) {
      visits.write("w", WAITING);
    }
    visits.finish();
  }

  /** No writer gets in between the write and the read. */
  private void downgrade() {
    spawn(() -> visits.write("w", WAITING));
    spawn(() -> visits.read("r", WAITING));
    visits.beginWrite("h");
    lock.readLock().lock();
    room.leaveWriting();
    room.enterToRead("h");
    lock.writeLock().unlock();
    visits.endRead();
    visits.finish();
  }

  void upgrade() {
    spawn(() -> visits.write("w", WAITING));
    spawn(
        () -> {
          visits.read("r", WAITING);
          visits.read("r", WAITING);
        });
    readThenWrite(WAITING);
    visits.finish();
  }

  private void twoUpgraders() {
    spawn(() -> readThenWrite(WAITING));
    spawn(() -> visits.read("r", WAITING));
    readThenWrite(WAITING);
    visits.finish();
  }

  /** An upgrade that gives up lets in the readers that it had stopped. */
  private void upgradeTimeout() {
    visits.beginRead("h");
    spawn(() -> readThenWrite(TIMED));
    spawn(() -> visits.read("r", WAITING));
    Stage.yieldToOthers();
    visits.endRead();
    visits.finish();
  }

  private void readThenWrite(How how) {
    lock.upgradableReadLock().lock();
    room.read("u");
    int writes = room.writes();
    if (visits.write("u", how)) {
      writes++;
    }
    room.read("u");
    check(room.writes() == writes, "another writer came in while the upgradable lock was held");
    lock.upgradableReadLock().unlock();
  }

  /** Looking at the line must not swallow a release that comes meanwhile. */
  private void monitoring() {
    visits.beginWrite("h");
    spawn(() -> visits.write("w", WAITING));
    spawn(() -> visits.read("r", WAITING));
    spawn(() -> check(lock.snapshot().waiting().size() <= 2, "a waiter is listed twice"));
    Stage.yieldToOthers();
    visits.endWrite();
    visits.finish();
  }
}
