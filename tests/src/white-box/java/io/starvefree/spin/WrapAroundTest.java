package io.starvefree.spin;

import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.starvefree.lab.check.threads.Actor;
import io.starvefree.lab.check.threads.Await;
import io.starvefree.lab.check.threads.Cast;
import io.starvefree.lab.check.threads.Pending;
import java.util.concurrent.locks.Lock;
import java.util.function.IntSupplier;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every counter starts a few steps below a signed or unsigned wrap, of 32 or 64 bits. */
class WrapAroundTest {
  private static final int ROUNDS = 4;

  @AutoClose final Cast cast = new Cast();
  private final Actor waiter = cast.actor("waiter");

  static LongStream starts() {
    return LongStream.of(-1, Integer.MAX_VALUE, Long.MAX_VALUE)
        .flatMap(last -> LongStream.of(last, last - 1, last - 2));
  }

  @ParameterizedTest
  @MethodSource("starts")
  void ticketLock(long start) throws Exception {
    TicketLock lock = new TicketLock(start);
    handOver(lock, lock, lock::getQueueLength);
  }

  @ParameterizedTest
  @MethodSource("starts")
  void mcsLock(long start) throws Exception {
    McsLock lock = new McsLock(new McsLine(start));
    handOver(lock, lock, lock::getQueueLength);
  }

  @ParameterizedTest
  @MethodSource("starts")
  void phaseFairLock(long start) throws Exception {
    PhaseFairReadWriteLock lock = new PhaseFairReadWriteLock(new Phases(start, 0));
    handOver(lock.readLock(), lock.writeLock(), lock::getQueueLength);
    lock = new PhaseFairReadWriteLock(new Phases(start, 0));
    handOver(lock.writeLock(), lock.readLock(), lock::getQueueLength);
    lock = new PhaseFairReadWriteLock(new Phases(start, 0));
    handOver(lock.writeLock(), lock.writeLock(), lock::getQueueLength);
  }

  @ParameterizedTest
  @MethodSource("starts")
  void phaseFairReaderLimit(long start) {
    var lock = new PhaseFairReadWriteLock(new Phases(start, Phases.MAX_READERS - 1));
    for (int round = 0; round < ROUNDS; round++) {
      assertTrue(lock.readLock().tryLock());
      Error error = assertThrows(Error.class, lock.readLock()::lock);
      assertEquals("Maximum lock count exceeded", error.getMessage());
      assertFalse(lock.writeLock().tryLock());
      lock.readLock().unlock();
    }
  }

  @ParameterizedTest
  @MethodSource("starts")
  void ticketSemaphore(long start) throws Exception {
    TicketSemaphore semaphore = new TicketSemaphore(1, start);
    for (int round = 0; round < ROUNDS; round++) {
      assertEquals(1, semaphore.availablePermits());
      assertTrue(semaphore.tryAcquire());
      Pending<Boolean> wait = waiter.start(semaphore::acquire);
      Await.until("the waiter to queue", () -> semaphore.getQueueLength() == 1);
      assertFalse(semaphore.tryAcquire(1, NANOSECONDS));
      semaphore.release();
      wait.get();
      assertFalse(semaphore.tryAcquire());
      semaphore.release();
    }
  }

  private void handOver(Lock held, Lock wanted, IntSupplier queueLength) throws Exception {
    for (int round = 0; round < ROUNDS; round++) {
      assertTrue(held.tryLock());
      Pending<Boolean> wait = waiter.start(wanted::lockInterruptibly);
      Await.until("the waiter to queue", () -> queueLength.getAsInt() == 1);
      assertFalse(wanted.tryLock(1, NANOSECONDS));
      assertFalse(wait.isDone());
      held.unlock();
      wait.get();
      assertFalse(held.tryLock());
      wanted.unlock();
      assertEquals(0, queueLength.getAsInt());
      assertThrows(IllegalMonitorStateException.class, held::unlock);
    }
  }
}
