package io.starvefree.tests.soak;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.starvefree.park.LockGuard;
import io.starvefree.park.LockSnapshot;
import io.starvefree.park.StarveFreeReadWriteLock;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.locks.Condition;

/** Adds all that only the main lock can do. */
final class MainLockWorkload extends LockWorkload {
  private final StarveFreeReadWriteLock lock;
  private final Condition condition;

  MainLockWorkload(StarveFreeReadWriteLock lock, SplittableRandom random) {
    super(lock.readLock(), lock.writeLock(), random);
    this.lock = lock;
    this.condition = lock.writeLock().newCondition();
  }

  @Override
  void write(SplittableRandom random) throws InterruptedException {
    switch (random.nextInt(10)) {
      case 0 -> downgrade(random);
      case 1, 2 -> tryHolding(lock.upgradableReadLock(), random, () -> upgrade(random));
      case 3 -> tryHolding(lock.writeLock(), random, () -> await(random));
      case 4 ->
          tryHolding(
              lock.writeLock(),
              random,
              random.nextBoolean() ? condition::signal : condition::signalAll);
      case 5 -> tryHolding(lock.writeLock(), random, () -> write(random));
      default -> super.write(random);
    }
  }

  @Override
  void read(SplittableRandom random) throws InterruptedException {
    switch (random.nextInt(32)) {
      case 0, 1, 2 -> tryHolding(lock.readLock(), random, () -> read(random));
      case 3, 4, 5 -> readOptimistically();
      case 6 -> checkBound(lock.snapshot());
      default -> super.read(random);
    }
  }

  private void downgrade(SplittableRandom random) {
    long written;
    LockGuard reading;
    LockGuard writing = lock.writeLock().guard();
    try (writing) {
      written = data.write(random);
      reading = lock.readLock().guard();
    }
    try (reading) {
      assertEquals(written, data.read(random), "a writer came in during a downgrade");
    }
  }

  private void upgrade(SplittableRandom random) throws InterruptedException {
    long seen = data.read(random);
    Section write =
        () -> assertEquals(seen + 1, data.write(random), "a writer came in during an upgrade");
    if (random.nextBoolean()) {
      tryHolding(lock.writeLock(), random, write);
    } else {
      tryHolding(lock.readLock(), random, () -> tryHolding(lock.writeLock(), random, write));
    }
  }

  /** Always timed, since nobody is bound to signal. */
  @SuppressWarnings("WaitNotInLoop")
  private void await(SplittableRandom random) throws InterruptedException {
    int holds = lock.getWriteHoldCount();
    try {
      condition.awaitNanos(Workload.timeoutNanos(random));
    } finally {
      assertEquals(holds, lock.getWriteHoldCount(), "write holds after await");
    }
    data.write(random);
  }

  private void readOptimistically() {
    long stamp = lock.tryOptimisticRead();
    boolean whole = data.looksWhole();
    assertTrue(!lock.validate(stamp) || whole, "validated a torn read");
  }

  private static void checkBound(LockSnapshot snapshot) {
    assertTrue(snapshot.mostOvertakes() <= snapshot.fairness().maxOvertakes(), snapshot::toString);
  }

  @Override
  public void checkIdle() throws InterruptedException {
    LockSnapshot snapshot = lock.snapshot();
    checkBound(snapshot);
    assertEquals(List.of(), snapshot.waiting());
    assertEquals(0, snapshot.readers());
    assertFalse(lock.isWriteLocked());
    assertTrue(lock.validate(lock.tryOptimisticRead()), "the idle lock refuses an optimistic read");
    assertTrue(lock.upgradableReadLock().tryLock(), "the idle lock refuses an upgrader");
    lock.upgradableReadLock().unlock();
    super.checkIdle();
  }
}
