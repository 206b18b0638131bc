package io.starvefree.tests.model;

import static io.starvefree.simulator.internal.inside.Stage.check;
import static io.starvefree.simulator.internal.inside.Stage.spawn;

import io.starvefree.park.SlotSwitch;
import io.starvefree.park.StarveFreeReadWriteLock;
import io.starvefree.simulator.internal.inside.Script;
import io.starvefree.simulator.internal.inside.Sides;
import io.starvefree.simulator.internal.inside.Stage;
import java.util.concurrent.locks.Lock;
import java.util.function.Function;
import java.util.stream.Stream;

/** Scenarios that no interleaving alone can fail: each needs a read that sees an old write. */
@SuppressWarnings("LockNotBeforeTry") // A failure ends the run.
final class OrderingScenarios {
  /** It alone needs the fences, which every scenario with a writer reaches. */
  private static final int OPTIMISTIC_WEIGHT = 60;

  private volatile boolean flag;
  private boolean flagSeen;
  private boolean lockSeen;
  private int left;
  private int right;

  private OrderingScenarios() {}

  static Stream<Check> checks() {
    Stream.Builder<Check> checks = Stream.builder();
    for (Subject subject : Subject.mutexes()) {
      checks.add(unlockThenLook(subject, "write", Sides::write, Sides::write));
    }
    for (Subject subject : Subject.readWriteLocks()) {
      checks.add(unlockThenLook(subject, "write", Sides::write, Sides::write));
      checks.add(unlockThenLook(subject, "read-then-write", Sides::read, Sides::write));
      checks.add(unlockThenLook(subject, "write-then-read", Sides::write, Sides::read));
    }
    return Stream.of(
            checks.build(),
            MainLockScenarios.onNewLocks(
                "slots/unlock-then-look",
                lock ->
                    new OrderingScenarios()
                        .unlockThenLook(SlotSwitch.opened(lock).readLock(), lock.writeLock())),
            Stream.of(
                new Check(
                    "StarveFreeReadWriteLock/optimistic-read",
                    OPTIMISTIC_WEIGHT,
                    () -> new OrderingScenarios().optimisticRead(new StarveFreeReadWriteLock()))),
            MainLockScenarios.onNewLocks(
                "validation-against-entry",
                lock -> new OrderingScenarios().validationAgainstEntry(lock)))
        .flatMap(each -> each);
  }

  private static Check unlockThenLook(
      Subject subject, String name, Function<Sides, Lock> held, Function<Sides, Lock> tried) {
    return subject.check(
        "unlock-then-look/" + name,
        lock -> new OrderingScenarios().unlockThenLook(held.apply(lock), tried.apply(lock)));
  }

  /** One unlocks and then looks for work. The other leaves work and then tries the lock. */
  private void unlockThenLook(Lock held, Lock tried) {
    held.lock();
    spawn(
        () -> {
          flag = true;
          lockSeen = tried.tryLock();
        });
    held.unlock();
    flagSeen = flag;
    Stage.joinAll();
    check(flagSeen || lockSeen, "the unlock and the try each missed the other");
  }

  /** A writer enters and then reads a flag, while a reader sets the flag and then validates. */
  private void validationAgainstEntry(StarveFreeReadWriteLock lock) {
    long stamp = lock.tryOptimisticRead();
    spawn(
        () -> {
          lock.writeLock().lock();
          flagSeen = flag;
        });
    flag = true;
    lockSeen = !lock.validate(stamp);
    Stage.joinAll();
    check(flagSeen || lockSeen, "the stamp was valid after the writer had entered");
  }

  private void optimisticRead(StarveFreeReadWriteLock lock) {
    Script write =
        () -> {
          lock.writeLock().lock();
          left++;
          right++;
          lock.writeLock().unlock();
        };
    spawn(write);
    spawn(write);
    for (int attempt = 0; attempt < 3; attempt++) {
      long stamp = lock.tryOptimisticRead();
      boolean consistent = left == right;
      check(!lock.validate(stamp) || consistent, "validated a torn read");
    }
    Stage.joinAll();
    check(lock.validate(lock.tryOptimisticRead()), "the idle lock refuses an optimistic read");
  }
}
