package io.starvefree.park;

import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jctools.queues.atomic.unpadded.MpscLinkedAtomicUnpaddedQueue;

/**
 * The way into a line: a linked MPSC queue, whose offer is one swap and so cannot starve.
 *
 * <p>A lock has an inbox only while somebody waits. Empty ones rest in a small shared pool, so that
 * an idle lock stays small and a busy one does not allocate a queue for each wait.
 */
final class Inbox extends MpscLinkedAtomicUnpaddedQueue<Waiter> {
  private static final int POOL_SIZE = 64;

  /** Spreads the pool's entries 64 bytes apart, so that busy locks don't share a cache line. */
  private static final int STRIDE = 16;

  private static final AtomicReferenceArray<Inbox> POOL =
      new AtomicReferenceArray<>(POOL_SIZE * STRIDE);

  /** Stands in a lock's field while the consumer checks that nobody is about to use the inbox. */
  static final class Retiring {
    final Inbox inbox;

    private Retiring(Inbox inbox) {
      this.inbox = inbox;
    }
  }

  final Retiring retiring = new Retiring(this);

  private Inbox() {}

  static Inbox borrow(Object borrower) {
    Inbox pooled = POOL.getAndSet(indexFor(borrower), null);
    return pooled != null ? pooled : new Inbox();
  }

  /** Pools this inbox, which must be empty and out of every other thread's reach. */
  void giveBack(Object borrower) {
    // Release: publishes the consumer's position to the swap in borrow.
    POOL.setRelease(indexFor(borrower), this);
  }

  private static int indexFor(Object borrower) {
    return (System.identityHashCode(borrower) & (POOL_SIZE - 1)) * STRIDE;
  }
}
