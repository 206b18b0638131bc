package io.starvefree.core.protocol;

import io.starvefree.core.CountingSemaphore;
import java.util.function.IntFunction;

/**
 * The first solution of Courtois, Heymans and Parnas, <cite>Concurrent Control with "Readers" and
 * "Writers"</cite> (1971): readers share the room, and a writer takes it alone. Choose it to see
 * starvation, or where reads are sure to pause.
 *
 * <p><b>Order,</b> given semaphores that serve in arrival order. A reader never waits while another
 * reads, so writers can starve.
 *
 * <p><b>Waiting</b> is the semaphores' own. The lock is not reentrant and has no owner: a holder
 * that locks again can hang. The {@linkplain io.starvefree.core.protocol package} describes memory
 * effects and allocation.
 *
 * <pre>{@code
 * ReadWriteLock blocking = new ReaderPreferenceReadWriteLock(FifoSemaphore::new);
 * ReadWriteLock spinning = new ReaderPreferenceReadWriteLock(TicketSemaphore::new);
 * }</pre>
 */
public final class ReaderPreferenceReadWriteLock extends Protocol {
  private final CountingSemaphore room;
  private final Lightswitch readers;

  /**
   * Creates an unlocked lock.
   *
   * @param semaphores makes a new semaphore with the given number of permits
   * @throws IllegalArgumentException if it repeats a semaphore or gives one the wrong permits
   */
  public ReaderPreferenceReadWriteLock(IntFunction<? extends CountingSemaphore> semaphores) {
    room = create(semaphores, 1);
    readers = new Lightswitch(create(semaphores, 1), room);
  }

  @Override
  boolean enterRead(Attempt attempt) {
    return readers.join(attempt);
  }

  @Override
  void leaveRead() {
    readers.leave();
  }

  @Override
  boolean enterWrite(Attempt attempt) {
    return attempt.take(room);
  }

  @Override
  void leaveWrite() {
    room.release();
  }
}
