package io.starvefree.core.protocol;

import io.starvefree.core.CountingSemaphore;
import java.util.function.IntFunction;

/**
 * A protocol with one gate for everyone: a reader holds it while it joins the room, and a writer
 * until it has written. Choose it for the simplest protocol that keeps order.
 *
 * <p><b>Order,</b> given semaphores that serve in arrival order. Arrival order, and neighbouring
 * readers hold the lock together.
 *
 * <p><b>Waiting</b> is the semaphores' own. The lock is not reentrant and has no owner: a holder
 * that locks again can hang. The {@linkplain io.starvefree.core.protocol package} describes memory
 * effects and allocation.
 *
 * <pre>{@code
 * ReadWriteLock blocking = new EntryGateReadWriteLock(FifoSemaphore::new);
 * ReadWriteLock spinning = new EntryGateReadWriteLock(TicketSemaphore::new);
 * }</pre>
 */
public final class EntryGateReadWriteLock extends Protocol {
  private final CountingSemaphore gate;
  private final CountingSemaphore room;
  private final Lightswitch readers;
  private final Runnable releaseGate;

  /**
   * Creates an unlocked lock.
   *
   * @param semaphores makes a new semaphore with the given number of permits
   * @throws IllegalArgumentException if it repeats a semaphore or gives one the wrong permits
   */
  public EntryGateReadWriteLock(IntFunction<? extends CountingSemaphore> semaphores) {
    gate = create(semaphores, 1);
    room = create(semaphores, 1);
    readers = new Lightswitch(create(semaphores, 1), room);
    releaseGate = gate::release;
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
    return attempt.take(gate) && attempt.takeOrUndo(room, releaseGate);
  }

  @Override
  void leaveWrite() {
    room.release();
    gate.release();
  }
}
