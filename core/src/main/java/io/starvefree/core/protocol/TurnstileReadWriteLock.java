package io.starvefree.core.protocol;

import io.starvefree.core.CountingSemaphore;
import java.util.function.IntFunction;

/**
 * The no-starve solution from Downey's <cite>The Little Book of Semaphores</cite>: readers pass
 * through a turnstile, which a writer holds. Choose it where nobody may starve and exact order does
 * not matter.
 *
 * <p><b>Order,</b> given semaphores that serve in arrival order. Nobody starves. A writer can pass
 * a reader that is through the turnstile but not yet in the room.
 *
 * <p><b>Waiting</b> is the semaphores' own. The lock is not reentrant and has no owner: a holder
 * that locks again can hang. The {@linkplain io.starvefree.core.protocol package} describes memory
 * effects and allocation.
 *
 * <pre>{@code
 * ReadWriteLock blocking = new TurnstileReadWriteLock(FifoSemaphore::new);
 * ReadWriteLock spinning = new TurnstileReadWriteLock(TicketSemaphore::new);
 * }</pre>
 */
public final class TurnstileReadWriteLock extends Protocol {
  private final CountingSemaphore turnstile;
  private final CountingSemaphore room;
  private final Lightswitch readers;
  private final Runnable releaseTurnstile;

  /**
   * Creates an unlocked lock.
   *
   * @param semaphores makes a new semaphore with the given number of permits
   * @throws IllegalArgumentException if it repeats a semaphore or gives one the wrong permits
   */
  public TurnstileReadWriteLock(IntFunction<? extends CountingSemaphore> semaphores) {
    turnstile = create(semaphores, 1);
    room = create(semaphores, 1);
    readers = new Lightswitch(create(semaphores, 1), room);
    releaseTurnstile = turnstile::release;
  }

  @Override
  boolean enterRead(Attempt attempt) {
    if (!attempt.take(turnstile)) {
      return false;
    }
    turnstile.release();
    return readers.join(attempt);
  }

  @Override
  void leaveRead() {
    readers.leave();
  }

  @Override
  boolean enterWrite(Attempt attempt) {
    return attempt.take(turnstile) && attempt.takeOrUndo(room, releaseTurnstile);
  }

  @Override
  void leaveWrite() {
    turnstile.release();
    room.release();
  }
}
