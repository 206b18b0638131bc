package io.starvefree.tests.park;

import static io.starvefree.park.LockMode.READ;
import static io.starvefree.park.LockMode.UPGRADABLE_READ;
import static io.starvefree.park.LockMode.WRITE;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.starvefree.core.Fairness;
import io.starvefree.lab.check.scenarios.Stage;
import io.starvefree.lab.check.threads.Actor;
import io.starvefree.lab.check.threads.Cast;
import io.starvefree.lab.check.threads.Pending;
import io.starvefree.park.LockGuard;
import io.starvefree.park.LockSnapshot;
import io.starvefree.park.LockSnapshot.Waiting;
import io.starvefree.park.StarveFreeLock;
import io.starvefree.park.StarveFreeReadWriteLock;
import io.starvefree.park.StarveFreeSemaphore;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

@OnEachMainLock
class SnapshotTest {
  @AutoClose private final Cast cast = new Cast();
  private final Actor holder = cast.actor("holder");
  private final StarveFreeReadWriteLock lock;

  SnapshotTest(MainLock kind) {
    lock = kind.create();
  }

  @Test
  void uncontendedUseLeavesNoTrace() {
    long contended = lock.snapshot().contendedAcquisitions();
    Stage.pass(lock.readLock());
    Stage.pass(lock.writeLock());
    LockSnapshot snapshot = lock.snapshot();
    assertEquals(Optional.empty(), snapshot.name());
    assertEquals(lock.getFairness(), snapshot.fairness());
    assertEquals(Optional.empty(), snapshot.writer());
    assertEquals(Optional.empty(), snapshot.upgradableReader());
    assertEquals(0, snapshot.readers());
    assertEquals(List.of(), snapshot.waiting());
    assertEquals(contended, snapshot.contendedAcquisitions());
    assertEquals(0, snapshot.mostOvertakes());
  }

  @Test
  void showsWhoReads() {
    holder.run(lock.readLock()::lock);
    holder.run(lock.readLock()::lock);
    cast.actor("reader").run(lock.readLock()::lock);
    assertEquals(3, lock.snapshot().readers());
    assertEquals(3, lock.getReadLockCount());
    assertEquals(2, holder.call(lock::getReadHoldCount));
    assertEquals(0, lock.getReadHoldCount());
    Actor upgrader = cast.actor("upgrader");
    upgrader.run(lock.upgradableReadLock()::lock);
    assertEquals(Optional.of(upgrader.thread()), lock.snapshot().upgradableReader());
    assertEquals(Optional.empty(), lock.snapshot().writer());
  }

  @Test
  void showsWhoWaitsForWhatAndForHowLong() throws InterruptedException {
    long contended = lock.snapshot().contendedAcquisitions();
    holder.run(lock.writeLock()::lock);
    long start = System.nanoTime();
    List<Pending<?>> line =
        List.of(
            cast.actor("R").start(() -> Stage.pass(lock.readLock())).parked(),
            cast.actor("W").start(() -> Stage.pass(lock.writeLock())).parked(),
            cast.actor("U").start(() -> Stage.pass(lock.upgradableReadLock())).parked());
    Thread.sleep(5);
    LockSnapshot snapshot = lock.snapshot();
    Duration elapsed = Duration.ofNanos(System.nanoTime() - start);
    holder.run(lock.writeLock()::unlock);
    line.forEach(Pending::get);

    assertEquals(Optional.of(holder.thread()), snapshot.writer());
    assertEquals(
        line.stream().map(Pending::thread).toList(),
        snapshot.waiting().stream().map(Waiting::thread).toList());
    assertEquals(
        List.of(READ, WRITE, UPGRADABLE_READ),
        snapshot.waiting().stream().map(Waiting::mode).toList());
    for (Waiting waiting : snapshot.waiting()) {
      assertTrue(
          waiting.waited().toMillis() >= 5 && waiting.waited().compareTo(elapsed) <= 0,
          waiting::toString);
    }
    assertTrue(snapshot.toString().contains("holder"), snapshot::toString);
    assertThrows(UnsupportedOperationException.class, snapshot.waiting()::clear);
    assertEquals(contended + 3, lock.snapshot().contendedAcquisitions());
    assertEquals(0, lock.snapshot().mostOvertakes());
  }

  @Test
  void aMutexShowsItsNameOwnerAndLine() {
    StarveFreeLock mutex = new StarveFreeLock(lock.getFairness(), "orders");
    holder.run(mutex::lock);
    Pending<?> wait = cast.actor("waiter").start(mutex::lock).parked();
    LockSnapshot snapshot = mutex.snapshot();
    assertEquals(Optional.of("orders"), snapshot.name());
    assertEquals(Optional.of(holder.thread()), snapshot.writer());
    assertEquals(List.of(wait.thread()), snapshot.waiting().stream().map(Waiting::thread).toList());
    holder.run(mutex::unlock);
    wait.get();
  }

  @Test
  void aSemaphoreShowsItsThreadsAndRequestsWithWhatEachWants() {
    StarveFreeSemaphore pool = new StarveFreeSemaphore(0, lock.getFairness(), "pool");
    Pending<?> wait = holder.start(() -> pool.acquire(2)).parked();
    CompletableFuture<LockGuard> request = pool.acquireAsync(3, Runnable::run);
    LockSnapshot snapshot = pool.snapshot();
    assertEquals(Optional.of("pool"), snapshot.name());
    assertEquals(List.of(2, 3), snapshot.waiting().stream().map(Waiting::permits).toList());
    assertEquals(wait.thread(), snapshot.waiting().get(0).thread());
    assertTrue(
        pool.hasQueuedThread(wait.thread()) && !pool.hasQueuedThread(Thread.currentThread()));
    pool.release(5);
    wait.get();
    request.join();
    assertEquals(2, pool.snapshot().contendedAcquisitions());
  }

  @Test
  void staysSaneWhileTheLockIsBusy() {
    Fairness policy = lock.getFairness();
    AtomicBoolean stop = new AtomicBoolean();
    List<Pending<Boolean>> users =
        cast.crowd(
            "user",
            4,
            () -> {
              while (!stop.get()) {
                Stage.pass(
                    ThreadLocalRandom.current().nextBoolean() ? lock.readLock() : lock.writeLock());
              }
            });
    try {
      for (long start = System.nanoTime(); System.nanoTime() - start < 200_000_000; ) {
        LockSnapshot snapshot = lock.snapshot();
        assertTrue(
            snapshot.readers() >= 0 && snapshot.readers() <= users.size(), snapshot::toString);
        assertTrue(snapshot.mostOvertakes() <= policy.maxOvertakes(), snapshot::toString);
        assertTrue(
            snapshot.waiting().stream().noneMatch(each -> each.waited().isNegative()),
            snapshot::toString);
      }
    } finally {
      stop.set(true);
    }
    users.forEach(Pending::get);
  }
}
