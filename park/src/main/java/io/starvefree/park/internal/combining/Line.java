package io.starvefree.park.internal.combining;

import org.jctools.queues.atomic.unpadded.MpscLinkedAtomicUnpaddedQueue;
import org.jspecify.annotations.Nullable;

/**
 * The sections in arrival order. Any thread may {@code offer}; the rest is for the combiner, and
 * passes from one combiner to the next with the lock word.
 *
 * <p>The queue shows only its head, so the combiner looks further by moving sections to a list of
 * its own, the front. It never waits for a producer that has swapped and not yet linked: that
 * section, and all behind it, are out of reach for now.
 */
final class Line extends MpscLinkedAtomicUnpaddedQueue<Section> {
  private @Nullable Section first;

  /** The only section of the front that can be a waiter not yet DONE. */
  private @Nullable Section last;

  /** The oldest section, or null if none is in reach. */
  @Nullable Section first() {
    return first != null ? first : extendFront();
  }

  /** Removes the section that {@link #first} returned. */
  void removeFirst(Section section) {
    first = section.next;
    if (first == null) {
      last = null;
    } else {
      section.next = null;
    }
  }

  /** The oldest section in reach whose thread still waits, however many others are before it. */
  @Nullable Waiter firstWaiter() {
    for (Section section = last; section != null; section = extendFront()) {
      if (section instanceof Waiter waiter && waiter.status() != Waiter.DONE) {
        return waiter;
      }
    }
    return null;
  }

  /** Whether there is no section at all, in reach or not. */
  boolean isDrained() {
    return first == null && isEmpty();
  }

  private @Nullable Section extendFront() {
    Section section = relaxedPoll();
    if (section != null) {
      if (last == null) {
        first = section;
      } else {
        last.next = section;
      }
      last = section;
    }
    return section;
  }
}
