package io.starvefree.tests.park;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.starvefree.lab.check.threads.Actor;
import io.starvefree.lab.check.threads.Await;
import io.starvefree.lab.check.threads.Cast;
import io.starvefree.lab.check.threads.Pending;
import io.starvefree.lab.check.threads.Step;
import io.starvefree.park.StarveFreeReadWriteLock;
import io.starvefree.tests.support.Reachable;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Date;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** What the differential test cannot show about conditions: time, races and the other policy. */
@OnEachMainLock
@SuppressWarnings({"WaitNotInLoop", "JavaUtilDate", "LockNotBeforeTry"})
class ConditionTest {
  @AutoClose private final Cast cast = new Cast();
  private final StarveFreeReadWriteLock lock;
  private final Lock write;
  private final Condition condition;

  ConditionTest(MainLock kind) {
    lock = kind.create();
    write = lock.writeLock();
    condition = write.newCondition();
  }

  @Test
  void awaitReleasesAndRestoresAllHolds() {
    Actor waiter = cast.actor("waiter");
    List.of(write, write, write, lock.readLock(), lock.readLock())
        .forEach(side -> waiter.run(side::lock));
    Pending<?> wait = waiter.start(condition::await).parked();
    assertEquals(0, lock.getReadLockCount());
    assertTrue(lock.readLock().tryLock());
    lock.readLock().unlock();
    locked(condition::signal);
    wait.get();
    assertEquals(3, waiter.call(lock::getWriteHoldCount));
    assertEquals(2, waiter.call(lock::getReadHoldCount));
    assertEquals(2, lock.getReadLockCount());
    List.of(write, write, write, lock.readLock()).forEach(side -> waiter.run(side::unlock));
    assertFalse(write.tryLock());
    waiter.run(lock.readLock()::unlock);
    assertTrue(write.tryLock());
  }

  @Test
  void aSignalledThreadArrivesInLineAtTheSignal() {
    List<String> served = new CopyOnWriteArrayList<>();
    Pending<?> signalled =
        startLocked(
            "signalled",
            () -> {
              condition.await();
              served.add("signalled");
            });
    write.lock();
    Pending<?> before = startLocked("before", () -> served.add("before"));
    condition.signal();
    assertTrue(lock.hasQueuedThread(signalled.thread()));
    Pending<?> after = startLocked("after", () -> served.add("after"));
    write.unlock();
    List.of(before, signalled, after).forEach(Pending::get);
    assertEquals(List.of("before", "signalled", "after"), served);
  }

  @Test
  void timedWaitsLastTheirTimeThroughStrayUnparks() {
    Pending<?> waits =
        cast.actor("waiter")
            .start(
                () -> {
                  write.lock();
                  long start = System.nanoTime();
                  assertFalse(condition.await(20, MILLISECONDS));
                  assertTrue(condition.awaitNanos(20_000_000) <= 0);
                  assertTrue(System.nanoTime() - start >= 40_000_000);
                  Date deadline = new Date(System.currentTimeMillis() + 20);
                  assertFalse(condition.awaitUntil(deadline));
                  assertTrue(System.currentTimeMillis() >= deadline.getTime());
                });
    Await.until(
        "the waits to end",
        () -> {
          LockSupport.unpark(waits.thread());
          return waits.endsWithin(Duration.ofMillis(2));
        });
    waits.get();
  }

  @Test
  void extremeTimeoutsDoNotOverflow() {
    locked(
        () -> {
          assertTrue(condition.awaitNanos(Long.MIN_VALUE) <= 0);
          assertFalse(condition.await(Long.MIN_VALUE, MILLISECONDS));
          assertFalse(condition.awaitUntil(new Date(Long.MIN_VALUE)));
        });
    List<Pending<?>> waits =
        List.of(
            startLocked("nanos", () -> assertTrue(condition.awaitNanos(Long.MAX_VALUE) > 0)),
            startLocked("unit", () -> assertTrue(condition.await(Long.MAX_VALUE, MILLISECONDS))),
            startLocked("date", () -> assertTrue(condition.awaitUntil(new Date(Long.MAX_VALUE)))));
    locked(condition::signalAll);
    waits.forEach(Pending::get);
  }

  @Test
  void aSignalThatRacesWithAnInterruptIsNotLost() {
    for (int round = 0; round < 50; round++) {
      Pending<?> first =
          startLocked(
              "first",
              () -> {
                try {
                  condition.await();
                  condition.signal();
                } catch (InterruptedException beforeTheSignal) {
                  assertTrue(lock.isWriteLockedByCurrentThread());
                }
              });
      Pending<?> second = startLocked("second", condition::await);
      first.thread().interrupt();
      LockSupport.parkNanos(round % 2 * 1_000L);
      locked(condition::signal);
      first.get();
      second.get();
    }
  }

  @Test
  void anInterruptAfterTheTimeoutIsKeptAndNotThrown() {
    Actor waiter = cast.actor("waiter");
    Actor next = cast.actor("next");
    waiter.run(write::lock);
    AtomicBoolean entered = new AtomicBoolean();
    Pending<?> entry =
        next.start(
                () -> {
                  write.lock();
                  entered.set(true);
                })
            .parked();
    Pending<Boolean> wait =
        waiter.startCall(
            () -> {
              // A wait that expires before the next thread runs may overtake it, within the bound.
              while (!entered.get()) {
                assertFalse(condition.await(1, MILLISECONDS));
              }
              return Thread.interrupted();
            });
    entry.get();
    Await.until("the wait to expire", () -> lock.hasQueuedThread(waiter.thread()) || wait.isDone());
    waiter.interrupt();
    next.run(write::unlock);
    assertTrue(wait.get());
  }

  @Test
  void expiredWaitsLeaveNothingBehind() {
    Pending<?> live = startLocked("live", condition::await);
    long before = Reachable.from(condition);
    locked(
        () -> {
          for (int i = 0; i < 20_000; i++) {
            assertTrue(condition.awaitNanos(1) <= 0);
          }
          assertEquals(1, lock.getWaitQueueLength(condition));
        });
    assertTrue(Reachable.from(condition) - before < 200);
    locked(condition::signal);
    live.get();
  }

  @Test
  void aBoundedBufferLosesNothing() {
    Condition notFull = write.newCondition();
    Queue<Integer> buffer = new ArrayDeque<>();
    AtomicLong sum = new AtomicLong();
    Step put =
        () -> {
          while (buffer.size() == 2) {
            notFull.await();
          }
          buffer.add(3);
          condition.signal();
        };
    Step take =
        () -> {
          while (buffer.isEmpty()) {
            condition.awaitUninterruptibly();
          }
          sum.addAndGet(buffer.remove());
          notFull.signal();
        };
    List<Pending<Boolean>> producers = cast.crowd("producer", 3, () -> repeat(500, put));
    cast.crowd("consumer", 3, () -> repeat(500, take)).forEach(Pending::get);
    producers.forEach(Pending::get);
    assertEquals(3 * 500 * 3, sum.get());
  }

  @Test
  void misuseIsRefusedAndChangesNothing() {
    Condition foreign = new StarveFreeReadWriteLock().writeLock().newCondition();
    locked(
        () -> {
          assertThrows(IllegalArgumentException.class, () -> lock.hasWaiters(foreign));
          assertThrows(
              IllegalArgumentException.class,
              () -> lock.getWaitQueueLength(new ReentrantLock().newCondition()));
          assertThrows(NullPointerException.class, () -> lock.hasWaiters(null));
          assertThrows(NullPointerException.class, () -> condition.await(1, null));
          assertThrows(NullPointerException.class, () -> condition.awaitUntil(null));
          assertFalse(lock.hasWaiters(condition));
          assertEquals(1, lock.getWriteHoldCount());
        });
    assertTrue(lock.readLock().tryLock());
    assertThrows(IllegalMonitorStateException.class, condition::await);
    assertThrows(IllegalMonitorStateException.class, condition::signal);
    assertEquals(1, lock.getReadHoldCount());
  }

  private void repeat(int times, Step step) {
    for (int i = 0; i < times; i++) {
      locked(step);
    }
  }

  private Pending<?> startLocked(String name, Step step) {
    return cast.actor(name).start(() -> locked(step)).parked();
  }

  private void locked(Step step) {
    write.lock();
    try {
      step.run();
    } catch (Exception e) {
      throw new AssertionError(e);
    } finally {
      write.unlock();
    }
  }
}
