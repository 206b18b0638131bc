package io.starvefree.core.protocol;

import io.starvefree.core.CountingSemaphore;
import java.util.Objects;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.IntFunction;

/**
 * A protocol in which everyone holds a service queue only until it is in the room. Choose it for
 * arrival order from parts of your own choice: its queue, counter mutex and room can each wait
 * differently.
 *
 * <p><b>Order,</b> given semaphores that serve in arrival order. Arrival order, and neighbouring
 * readers hold the lock together. Only the queue decides who enters next. But if the counter mutex
 * has no order, as a flag has none, a reader's {@code unlock()} can keep losing it, and so starve;
 * a {@code TicketLock} there closes that gap.
 *
 * <p><b>Waiting</b> is the semaphores' own. The lock is not reentrant and has no owner: a holder
 * that locks again can hang. The {@linkplain io.starvefree.core.protocol package} describes memory
 * effects and allocation.
 *
 * <pre>{@code
 * ReadWriteLock blocking = new ServiceQueueReadWriteLock(FifoSemaphore::new);
 * ReadWriteLock spinning = new ServiceQueueReadWriteLock(TicketSemaphore::new);
 * }</pre>
 */
public final class ServiceQueueReadWriteLock extends Protocol {
  private final CountingSemaphore queue;
  private final CountingSemaphore room;
  private final Lightswitch readers;

  /**
   * Creates an unlocked lock.
   *
   * @param semaphores makes a new semaphore with the given number of permits
   * @throws IllegalArgumentException if it repeats a semaphore or gives one the wrong permits
   */
  public ServiceQueueReadWriteLock(IntFunction<? extends CountingSemaphore> semaphores) {
    queue = create(semaphores, 1);
    room = create(semaphores, 1);
    readers = new Lightswitch(create(semaphores, 1), room);
  }

  /**
   * Creates an unlocked lock from separate parts, which nothing else may use.
   *
   * @param queue orders everyone; must have one permit
   * @param counterMutex guards the count of readers
   * @param room held by a writer or by the readers together; must have one permit
   * @throws IllegalArgumentException if a part is given twice, is held, or has the wrong permits
   */
  public ServiceQueueReadWriteLock(
      CountingSemaphore queue, Lock counterMutex, CountingSemaphore room) {
    Objects.requireNonNull(counterMutex, "counterMutex");
    this.queue = adopt(Objects.requireNonNull(queue, "queue"), 1);
    this.room = adopt(Objects.requireNonNull(room, "room"), 1);
    readers = new Lightswitch(adopt(new LockAsSemaphore(counterMutex), 1), room);
  }

  /**
   * Creates an unlocked lock from separate parts, which nothing else may use.
   *
   * @param queue orders everyone; must have one permit
   * @param counterMutex guards the count of readers
   * @param room held by a writer or by the readers together; must not be reentrant or have an
   *     owner, since the last reader unlocks what the first one locked
   * @throws IllegalArgumentException if a part is given twice, is held, or has the wrong permits
   */
  public ServiceQueueReadWriteLock(CountingSemaphore queue, Lock counterMutex, Lock room) {
    this(queue, counterMutex, asRoom(room, counterMutex));
  }

  @Override
  boolean enterRead(Attempt attempt) {
    return readers.joinThrough(queue, attempt);
  }

  @Override
  void leaveRead() {
    readers.leave();
  }

  @Override
  boolean enterWrite(Attempt attempt) {
    if (!attempt.take(queue)) {
      return false;
    }
    try {
      return attempt.take(room);
    } finally {
      queue.release();
    }
  }

  @Override
  void leaveWrite() {
    room.release();
  }

  private static CountingSemaphore asRoom(Lock room, Lock counterMutex) {
    if (Objects.requireNonNull(room, "room").equals(counterMutex)) {
      throw new IllegalArgumentException("one lock cannot be both the counter mutex and the room");
    }
    if (room instanceof ReentrantLock || room instanceof ReentrantReadWriteLock.WriteLock) {
      throw new IllegalArgumentException(
          "the room must have no owner, since one reader takes it and another gives it back:"
              + " use a FlagLock or a semaphore");
    }
    return new LockAsSemaphore(room);
  }
}
