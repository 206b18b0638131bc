package io.starvefree.park.internal.platform;

import org.jctools.queues.atomic.LinkedQueueAtomicNode;
import org.jctools.queues.atomic.unpadded.MpscLinkedAtomicUnpaddedQueue;
import org.jspecify.annotations.Nullable;

/**
 * The way into a line: JCTools' linked MPSC queue, whose offer is one swap and so cannot starve. It
 * is changed only so that a throw, as when the stack runs out, loses nobody.
 *
 * <p>The consumer never waits for a producer. One that stalls between its swap and its link hides
 * those behind it, so each producer must prompt the consumer after its offer.
 */
public class Arrivals<E> extends MpscLinkedAtomicUnpaddedQueue<E> {
  /** The arrival that has been looked at and not yet dropped. For the consumer only. */
  private @Nullable E oldest;

  /** Adds an arrival, or throws and leaves the queue as it was. */
  @Override
  public final boolean offer(E arrival) {
    LinkedQueueAtomicNode<E> node = newNode(arrival);
    rehearseLink(node);
    xchgProducerNode(node).soNext(node);
    return true;
  }

  /**
   * A link that threw after the swap would hide every later arrival for good. So the same call is
   * made first, one frame deeper, where it can still run out of stack or heap harmlessly.
   */
  private static void rehearseLink(LinkedQueueAtomicNode<?> unpublished) {
    unpublished.soNext(null);
  }

  /** The oldest visible arrival, which stays so until {@link #dropOldest} returns. */
  public final @Nullable E oldest() {
    if (oldest == null) {
      oldest = relaxedPeek();
    }
    return oldest;
  }

  /** Removes what {@link #oldest} returned. After a throw it can be called again. */
  public final void dropOldest() {
    relaxedPoll();
    oldest = null;
  }

  @Override
  protected final E getSingleConsumerNodeValue(
      LinkedQueueAtomicNode<E> current, LinkedQueueAtomicNode<E> next) {
    try {
      return super.getSingleConsumerNodeValue(current, next);
    } catch (Throwable failure) {
      // The queue cuts the old node loose before it moves on, and would be left standing on it.
      current.soNext(next);
      throw failure;
    }
  }
}
