package io.starvefree.tests.cores;

import io.starvefree.core.CountingSemaphore;
import io.starvefree.core.Fairness;
import io.starvefree.park.StarveFreeLock;
import io.starvefree.park.StarveFreeReadWriteLock;
import io.starvefree.park.StarveFreeSemaphore;
import io.starvefree.spin.FlagLock;
import io.starvefree.spin.FlagSemaphore;
import io.starvefree.spin.McsLock;
import io.starvefree.spin.PhaseFairReadWriteLock;
import io.starvefree.spin.SpinServiceQueues;
import io.starvefree.spin.TicketSemaphore;
import io.starvefree.tests.cores.Doors.Door;
import java.util.Locale;
import java.util.concurrent.Semaphore;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.Function;

/**
 * A family of a mutex, a reader-writer lock and a semaphore. Each run makes its lock through a
 * rewritten copy of this class, so the classes named here are rewritten ones too.
 */
enum Contender implements Function<Load, Doors> {
  DEFAULT,
  THROUGHPUT,
  FIFO,
  UNFAIR,
  FAIR,
  SPIN,
  FLAG;

  /** Makes the member of the family that a load needs. */
  @Override
  public Doors apply(Load load) {
    if (load.isReadWrite()) {
      ReadWriteLock lock = readWriteLock();
      return new Doors(door(lock.readLock()), door(lock.writeLock()));
    }
    Door only = load.isSemaphore() ? semaphore(load.permits()) : door(mutex());
    return new Doors(only, only);
  }

  private Lock mutex() {
    return switch (this) {
      case DEFAULT, THROUGHPUT, FIFO -> new StarveFreeLock(policy());
      case UNFAIR, FAIR -> new ReentrantLock(this == FAIR);
      case SPIN -> new McsLock();
      case FLAG -> new FlagLock();
    };
  }

  private ReadWriteLock readWriteLock() {
    return switch (this) {
      case DEFAULT, THROUGHPUT, FIFO -> new StarveFreeReadWriteLock(policy());
      case UNFAIR, FAIR -> new ReentrantReadWriteLock(this == FAIR);
      case SPIN -> new PhaseFairReadWriteLock();
      case FLAG -> SpinServiceQueues.allFlags();
    };
  }

  private Door semaphore(int permits) {
    return switch (this) {
      case DEFAULT, THROUGHPUT, FIFO -> door(new StarveFreeSemaphore(permits, policy()));
      case UNFAIR, FAIR -> door(new Semaphore(permits, this == FAIR));
      case SPIN -> door(new TicketSemaphore(permits));
      case FLAG -> door(new FlagSemaphore(permits));
    };
  }

  private Fairness policy() {
    return switch (this) {
      case THROUGHPUT -> Fairness.throughput();
      case FIFO -> Fairness.fifo();
      default -> Fairness.standard();
    };
  }

  private static Door door(Lock lock) {
    return new Door(lock::lock, lock::unlock);
  }

  private static Door door(Semaphore semaphore) {
    return new Door(semaphore::acquireUninterruptibly, semaphore::release);
  }

  private static Door door(CountingSemaphore semaphore) {
    return new Door(semaphore::acquireUninterruptibly, semaphore::release);
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
