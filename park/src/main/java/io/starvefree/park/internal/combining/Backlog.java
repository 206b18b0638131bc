package io.starvefree.park.internal.combining;

import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicIntegerFieldUpdater;
import org.jctools.queues.atomic.unpadded.MpscLinkedAtomicUnpaddedQueue;
import org.jspecify.annotations.Nullable;

/**
 * The sections in arrival order. Any thread may offer and count; the rest is for the combiner, and
 * passes from one combiner to the next with the lock word.
 *
 * <p>The queue shows only its head, so the combiner looks further by moving sections to a list of
 * its own, the front. It never waits for a producer that has swapped and not yet linked: that
 * section, and all behind it, are out of reach for now.
 */
final class Backlog extends MpscLinkedAtomicUnpaddedQueue<Section> {
  private static final AtomicIntegerFieldUpdater<Backlog> PENDING =
      AtomicIntegerFieldUpdater.newUpdater(Backlog.class, "pending");
  private static final AtomicIntegerFieldUpdater<Backlog> ABANDONED =
      AtomicIntegerFieldUpdater.newUpdater(Backlog.class, "abandoned");

  private final int maxPending;

  /** The submitted and timed sections in line: those that can outlast their callers. */
  private volatile int pending;

  /** The withdrawn sections that are still in line. */
  private volatile int abandoned;

  private @Nullable Section first;

  /** The only section of the front that can be a waiter not yet DONE. */
  private @Nullable Section last;

  Backlog(int maxPending) {
    this.maxPending = maxPending;
  }

  /** Offers a submitted or timed section, or refuses it in the lock's name. */
  void offerWithinLimit(Section section, @Nullable String name) {
    // Adding first and taking it back would let a refused caller keep another out.
    int before;
    do {
      before = pending;
      if (before == maxPending) {
        String lock = name == null ? "the lock" : name;
        throw new RejectedExecutionException(
            lock + " is at its limit of " + maxPending + " pending sections");
      }
    } while (!PENDING.compareAndSet(this, before, before + 1));
    try {
      offer(section);
    } catch (Error notOffered) {
      PENDING.getAndAdd(this, -1);
      throw notOffered;
    }
  }

  int abandoned() {
    return abandoned;
  }

  void addAbandoned(int change) {
    ABANDONED.getAndAdd(this, change);
  }

  /** The oldest section, or null if none is in reach. */
  @Nullable Section first() {
    return first != null ? first : extendFront();
  }

  /** Removes the section that {@link #first} returned. */
  void removeFirst(Section section) {
    if (!(section instanceof Awaited waiter) || waiter.timed) {
      PENDING.getAndAdd(this, -1);
    }
    first = section.next;
    if (first == null) {
      last = null;
    } else {
      section.next = null;
    }
  }

  /** The oldest section in reach whose thread still waits, however many others are before it. */
  @Nullable Awaited firstAwaited() {
    for (Section section = last; section != null; section = extendFront()) {
      if (section instanceof Awaited waiter && waiter.status() != Awaited.DONE) {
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
