package io.starvefree.tests.spin;

import io.starvefree.core.CountingSemaphore;
import io.starvefree.spin.BackoffLock;
import io.starvefree.spin.FlagLock;
import io.starvefree.spin.FlagSemaphore;
import io.starvefree.spin.McsLock;
import io.starvefree.spin.PhaseFairReadWriteLock;
import io.starvefree.spin.TicketLock;
import io.starvefree.spin.TicketSemaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Lock;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.agrona.concurrent.IdleStrategy;

/** Each way for one thread to hold a spin primitive while another waits for it. */
enum SpinKind {
  FLAG_LOCK,
  BACKOFF_LOCK,
  TICKET_LOCK,
  MCS_LOCK,
  FLAG_SEMAPHORE,
  TICKET_SEMAPHORE,
  WRITER_BEHIND_WRITER,
  WRITER_BEHIND_READER,
  READER_BEHIND_WRITER;

  interface Timed {
    boolean take(long time, TimeUnit unit) throws InterruptedException;
  }

  record Side(Runnable take, BooleanSupplier tryTake, Timed timed, Runnable give) {
    static Side of(Lock lock) {
      return new Side(lock::lock, lock::tryLock, lock::tryLock, lock::unlock);
    }

    static Side of(CountingSemaphore semaphore) {
      return new Side(
          semaphore::acquireUninterruptibly,
          semaphore::tryAcquire,
          semaphore::tryAcquire,
          semaphore::release);
    }
  }

  record Sides(Object primitive, Side holder, Side waiter) {
    static Sides of(Lock lock) {
      return new Sides(lock, Side.of(lock), Side.of(lock));
    }

    static Sides of(CountingSemaphore semaphore) {
      return new Sides(semaphore, Side.of(semaphore), Side.of(semaphore));
    }
  }

  Sides create() {
    return create(null);
  }

  /** Null stands for the default wait. */
  Sides create(Supplier<IdleStrategy> idle) {
    boolean standard = idle == null;
    return switch (this) {
      case FLAG_LOCK -> Sides.of(standard ? new FlagLock() : new FlagLock(idle));
      case BACKOFF_LOCK -> Sides.of(standard ? new BackoffLock() : new BackoffLock(idle));
      case TICKET_LOCK -> Sides.of(standard ? new TicketLock() : new TicketLock(idle));
      case MCS_LOCK -> Sides.of(standard ? new McsLock() : new McsLock(idle));
      case FLAG_SEMAPHORE -> Sides.of(standard ? new FlagSemaphore(1) : new FlagSemaphore(1, idle));
      case TICKET_SEMAPHORE ->
          Sides.of(standard ? new TicketSemaphore(1) : new TicketSemaphore(1, idle));
      case WRITER_BEHIND_WRITER, WRITER_BEHIND_READER, READER_BEHIND_WRITER -> {
        var lock = standard ? new PhaseFairReadWriteLock() : new PhaseFairReadWriteLock(idle);
        yield new Sides(
            lock,
            Side.of(this == WRITER_BEHIND_READER ? lock.readLock() : lock.writeLock()),
            Side.of(this == READER_BEHIND_WRITER ? lock.readLock() : lock.writeLock()));
      }
    };
  }
}
