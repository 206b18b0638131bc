package io.starvefree.park;

import io.starvefree.park.internal.platform.Handles;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/**
 * One wait by one thread. Every change of status is a CAS, so a grant and a cancellation cannot
 * both succeed, and only a thread that has said it is parked gets unparked.
 *
 * <pre>
 * status        the thread                              set by
 * SPINNING      polls its status                        itself on arrival; the consumer, to wake it early
 * WATCHING      polls the lock; owes the line a pass    the consumer
 * READY         polls its status; wants a hand-off      itself, after watching
 * PARKED        parks                                   itself, after polling; a signal
 * ON_CONDITION  parks, outside the line                 itself, in await
 * GRANTED       has what it asked for (final)           the consumer
 * CANCELLED     has given up (final)                    itself; a signal that could not queue it
 * </pre>
 */
final class Waiter {
  static final byte SPINNING = 0;
  static final byte WATCHING = 1;
  static final byte READY = 2;
  static final byte PARKED = 3;
  static final byte ON_CONDITION = 4;
  static final byte GRANTED = 5;
  static final byte CANCELLED = 6;

  private static final VarHandle STATUS =
      Handles.field(MethodHandles.lookup(), "status", byte.class);

  final Thread thread = Thread.currentThread();
  final Request request;

  /** The permits wanted, or for an upgrade, the thread's own read holds. */
  final int amount;

  /** When it joined the line. Written before the offer, which publishes it. */
  long arrivedAt;

  /** The lock's total of overtakes when it announced itself, or less. Published likewise. */
  long stamp;

  /** When overtaking of this waiter could begin. Overtakers read it while the consumer moves it. */
  volatile long windowStart;

  /** Whether the gate reopens when this waiter leaves. For the consumer only. */
  boolean endsDrain;

  /** The waiter ahead (for the head, the last one), or null out of line. For the consumer only. */
  @Nullable Waiter previous;

  /** The waiter behind. It survives unlinking, so that a monitor standing here can walk on. */
  volatile @Nullable Waiter next;

  /** Chains the cancelled, or the granted who need unparking. No waiter is ever both. */
  @Nullable Waiter link;

  /** Whether a cancelled waiter's announcement is gone from the state word. */
  volatile boolean removed;

  /** Whether it wants a hand-off even while parked. Set while watching, so a pass follows. */
  volatile boolean insists;

  private volatile byte status;

  Waiter(Request request, int amount) {
    this.request = request;
    this.amount = amount;
  }

  byte status() {
    return status;
  }

  boolean isWaiting() {
    return status < GRANTED;
  }

  boolean move(byte from, byte to) {
    return STATUS.compareAndSet(this, from, to);
  }

  /** Moves to a status from any but a final one, and returns the status that it found. */
  byte moveUnlessFinal(byte to) {
    byte found = status;
    while (found < GRANTED && !move(found, to)) {
      found = status;
    }
    return found;
  }
}
