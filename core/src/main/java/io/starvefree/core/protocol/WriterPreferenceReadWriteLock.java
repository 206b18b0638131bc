package io.starvefree.core.protocol;

import io.starvefree.core.CountingSemaphore;
import java.util.function.IntFunction;

/**
 * The second solution of Courtois, Heymans and Parnas, <cite>Concurrent Control with "Readers" and
 * "Writers"</cite> (1971): readers pass a gate, which the first waiting writer shuts and the last
 * one opens. Choose it where writes are rare and urgent.
 *
 * <p><b>Order,</b> given semaphores that serve in arrival order. Readers already in line at the
 * gate go before the writer that comes to shut it. It then stays shut while any writer waits, so
 * readers can starve.
 *
 * <p><b>Waiting</b> is the semaphores' own. The lock is not reentrant and has no owner: a holder
 * that locks again can hang. The {@linkplain io.starvefree.core.protocol package} describes memory
 * effects and allocation.
 *
 * <pre>{@code
 * ReadWriteLock blocking = new WriterPreferenceReadWriteLock(FifoSemaphore::new);
 * ReadWriteLock spinning = new WriterPreferenceReadWriteLock(TicketSemaphore::new);
 * }</pre>
 */
public final class WriterPreferenceReadWriteLock extends Protocol {
  private final CountingSemaphore gate;
  private final CountingSemaphore room;
  private final Lightswitch readers;
  private final Lightswitch writers;
  private final Runnable leaveWriters;

  /**
   * Creates an unlocked lock.
   *
   * @param semaphores makes a new semaphore with the given number of permits
   * @throws IllegalArgumentException if it repeats a semaphore or gives one the wrong permits
   */
  public WriterPreferenceReadWriteLock(IntFunction<? extends CountingSemaphore> semaphores) {
    gate = create(semaphores, 1);
    room = create(semaphores, 1);
    readers = new Lightswitch(create(semaphores, 1), room);
    writers = new Lightswitch(create(semaphores, 1), gate);
    leaveWriters = writers::leave;
  }

  @Override
  boolean enterRead(Attempt attempt) {
    return readers.joinThrough(gate, attempt);
  }

  @Override
  void leaveRead() {
    readers.leave();
  }

  @Override
  boolean enterWrite(Attempt attempt) {
    return writers.join(attempt) && attempt.takeOrUndo(room, leaveWriters);
  }

  @Override
  void leaveWrite() {
    writers.leave(); // First, as the deeper step. A reader that it lets by waits for the room.
    room.release();
  }
}
