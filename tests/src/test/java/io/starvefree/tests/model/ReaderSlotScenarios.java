package io.starvefree.tests.model;

import static io.starvefree.simulator.internal.inside.Stage.check;
import static io.starvefree.simulator.internal.inside.Stage.spawn;
import static io.starvefree.simulator.internal.inside.Visits.How.TRYING;
import static io.starvefree.simulator.internal.inside.Visits.How.WAITING;

import io.starvefree.park.SlotSwitch;
import io.starvefree.park.StarveFreeReadWriteLock;
import io.starvefree.park.internal.platform.Platform;
import io.starvefree.simulator.internal.inside.LockScenario;
import io.starvefree.simulator.internal.inside.Stage;
import io.starvefree.simulator.internal.inside.Visits;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** The main lock with its reader slots open: the usual scenarios again, and the switching off. */
final class ReaderSlotScenarios {
  private ReaderSlotScenarios() {}

  static Stream<Check> checks() {
    return Stream.of(
            withSlots(
                "mixed-exclusion",
                lock -> LockScenario.MIXED_EXCLUSION.playOn(MainLockScenarios.sides(lock))),
            withSlots(
                "writer-gives-up",
                lock -> ReadWriteScenarios.writerGivesUp(MainLockScenarios.sides(lock))),
            withSlots(
                "writer-timeout-against-drain",
                lock ->
                    LockScenario.WRITER_TIMEOUT_AGAINST_DRAIN.playOn(
                        MainLockScenarios.sides(lock))),
            withSlots(
                "readers-and-writers",
                lock -> LockScenario.READERS_AND_WRITERS.playOn(MainLockScenarios.sides(lock))),
            withSlots("readers-share-a-row", ReaderSlotScenarios::readersShareARow),
            withSlots("reentry", lock -> new MainLockScenarios(lock).reentry()),
            withSlots("upgrade", lock -> new MainLockScenarios(lock).upgrade()),
            withSlots("upgrade-from-a-slot", ReaderSlotScenarios::upgradeFromASlot),
            withSlots("closing-against-marking", ReaderSlotScenarios::closingAgainstMarking),
            withSlots("failed-write-turns-no-reader-away", ReaderSlotScenarios::failedWrite),
            withSlots("overtakes", lock -> BoundScenarios.of(lock).writerAmongReaders()))
        .flatMap(checks -> checks);
  }

  private static Stream<Check> withSlots(String name, Consumer<StarveFreeReadWriteLock> scenario) {
    return MainLockScenarios.onNewLocks(
        "slots/" + name,
        lock -> {
          scenario.accept(SlotSwitch.opened(lock));
        });
  }

  /** Two writers scan and switch the slots off while a reader is marking its own. */
  private static void closingAgainstMarking(StarveFreeReadWriteLock lock) {
    Visits visits = new Visits(MainLockScenarios.sides(lock));
    spawn(() -> visits.read("r", WAITING));
    spawn(() -> visits.write("a", TRYING));
    visits.write("b", WAITING);
    visits.finish();
  }

  /** Readers are numbered in turn, and a row is a number's low bits. */
  private static void readersShareARow(StarveFreeReadWriteLock lock) {
    Visits visits = new Visits(MainLockScenarios.sides(lock));
    visits.read("b", WAITING);
    for (int row = 1; row < Platform.readerRows(); row++) {
      Platform.nextReaderNumber();
    }
    spawn(() -> visits.read("a", WAITING));
    visits.read("b", WAITING);
    spawn(() -> visits.write("w", WAITING));
    visits.read("b", WAITING);
    visits.finish();
  }

  /** A writer that never waits has no place in line for a reader to respect. */
  private static void failedWrite(StarveFreeReadWriteLock lock) {
    Visits visits = new Visits(MainLockScenarios.sides(lock));
    visits.beginRead("h");
    spawn(() -> visits.write("w", TRYING));
    spawn(() -> check(visits.read("r", TRYING), "a reader was refused beside another"));
    Stage.joinAll();
    visits.endRead();
    visits.finish();
  }

  /** An upgrade waits for others' slots, and not for its own. */
  @SuppressWarnings("LockNotBeforeTry") // A failure ends the run.
  private static void upgradeFromASlot(StarveFreeReadWriteLock lock) {
    Visits visits = new Visits(MainLockScenarios.sides(lock));
    spawn(() -> visits.read("r", WAITING));
    spawn(() -> visits.write("w", WAITING));
    lock.upgradableReadLock().lock();
    lock.readLock().lock();
    visits.write("u", WAITING);
    check(lock.getReadHoldCount() == 1, "the upgrade changed the read holds");
    lock.readLock().unlock();
    lock.upgradableReadLock().unlock();
    visits.finish();
  }
}
