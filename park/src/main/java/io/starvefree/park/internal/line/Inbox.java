package io.starvefree.park.internal.line;

import org.jctools.queues.atomic.LinkedQueueAtomicNode;
import org.jctools.queues.atomic.unpadded.MpscLinkedAtomicUnpaddedQueue;
import org.jspecify.annotations.Nullable;

/**
 * The way into a line: a linked MPSC queue, whose offer is one swap and so cannot starve.
 *
 * <p>The server never waits for a producer. One that stalls between its swap and its link hides
 * those behind it, and its own request for a pass reveals them.
 *
 * <p>The server takes an arrival in two steps, so that a throw between or inside them loses nobody.
 */
final class Inbox extends MpscLinkedAtomicUnpaddedQueue<Waiter> {
  /** The arrival that has been looked at and not yet dropped. For the server only. */
  private @Nullable Waiter first;

  /** The oldest visible arrival, which stays so until {@link #dropFirst} returns. */
  @Nullable Waiter first() {
    if (first == null) {
      first = relaxedPeek();
    }
    return first;
  }

  void dropFirst() {
    relaxedPoll();
    first = null;
  }

  @Override
  protected Waiter getSingleConsumerNodeValue(
      LinkedQueueAtomicNode<Waiter> current, LinkedQueueAtomicNode<Waiter> next) {
    try {
      return super.getSingleConsumerNodeValue(current, next);
    } catch (Throwable failure) {
      // The queue cuts the old node loose before it moves on, and would be left standing on it.
      current.soNext(next);
      throw failure;
    }
  }
}
