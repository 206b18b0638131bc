package io.starvefree.park.internal.combining;

import io.starvefree.park.internal.platform.Arrivals;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicIntegerFieldUpdater;
import org.jspecify.annotations.Nullable;

/**
 * The sections in arrival order. Any thread may offer and count; the rest is for the one thread
 * that the lock's word shows to be tending or sweeping the line, and passes on with that word.
 *
 * <p>The queue shows only its head, so the combiner looks further by moving sections to a list of
 * its own, the front. It never waits for a producer that has swapped and not yet linked: that
 * section, and all behind it, are out of reach for now.
 */
final class Backlog extends Arrivals<Section> {
  private static final AtomicIntegerFieldUpdater<Backlog> PENDING =
      AtomicIntegerFieldUpdater.newUpdater(Backlog.class, "pending");
  private static final AtomicIntegerFieldUpdater<Backlog> DEAD_WEIGHT =
      AtomicIntegerFieldUpdater.newUpdater(Backlog.class, "deadWeight");

  private final int maxPending;

  /**
   * The submitted and timed sections in line that are not withdrawn, and the futures of those that
   * have run and are not yet delivered.
   */
  private volatile int pending;

  /** How much of the count in the lock's word is due to withdrawn sections. */
  private volatile int deadWeight;

  private @Nullable Section first;
  private @Nullable Section last;

  /** No waiter before this section of the front still waits. Null stands for the first. */
  private @Nullable Section searched;

  Backlog(int maxPending) {
    this.maxPending = maxPending;
  }

  /** Offers a section, unless it needs room and there is none. */
  boolean offerWithinLimit(Section section) {
    // Adding first and taking it back would let a refused caller keep another out.
    while (section.takesRoom()) {
      int before = pending;
      if (before == maxPending) {
        return false;
      }
      if (PENDING.compareAndSet(this, before, before + 1)) {
        break;
      }
    }
    try {
      offer(section);
      return true;
    } catch (Throwable notOffered) {
      freeRoom(section);
      throw notOffered;
    }
  }

  boolean hasRoom() {
    return pending < maxPending;
  }

  RejectedExecutionException refusal(@Nullable String name) {
    String lock = name == null ? "the lock" : name;
    return new RejectedExecutionException(
        lock + " is at its limit of " + maxPending + " pending sections");
  }

  int deadWeight() {
    return deadWeight;
  }

  /** Claims a section so that it never runs, and frees its room. Any thread may do so. */
  boolean withdraw(Section section) {
    if (!section.claim()) {
      return false;
    }
    freeRoom(section);
    DEAD_WEIGHT.getAndAdd(this, section.deadWeight());
    section.forget();
    return true;
  }

  /** The oldest section, or null if none is in reach. */
  @Nullable Section first() {
    return first != null ? first : extendFront();
  }

  /** Removes the section that {@link #first} returned, and claims it unless it is withdrawn. */
  boolean claimFirst(Section section) {
    unlink(null, section);
    if (section.claim()) {
      if (!section.keepsRoom()) {
        freeRoom(section);
      }
      return true;
    }
    DEAD_WEIGHT.getAndAdd(this, -section.deadWeight());
    return false;
  }

  /**
   * The oldest section in reach whose thread still waits, however many others are before it.
   *
   * @param counted bounds the search. If more have come, one of their joiners has yet to count.
   */
  @Nullable Awaited firstAwaited(long counted) {
    Section section = searched != null ? searched : first;
    for (long left = counted; section != null && left >= 0; left--) {
      searched = section;
      if (section instanceof Awaited waiter && !waiter.isClaimed()) {
        return waiter;
      }
      section = after(section);
    }
    return null;
  }

  /** Removes the withdrawn ones among so many sections, and returns their dead weight. */
  int sweep(long sections) {
    int removed = 0;
    Section kept = null;
    for (long left = sections; left > 0; left--) {
      Section section = kept == null ? first() : after(kept);
      if (section == null) {
        break;
      }
      if (section.isClaimed()) {
        unlink(kept, section);
        removed += section.deadWeight();
      } else {
        kept = section;
      }
    }
    DEAD_WEIGHT.getAndAdd(this, -removed);
    return removed;
  }

  /** Whether there is no section at all, in reach or not. */
  boolean isDrained() {
    return first == null && isEmpty();
  }

  void freeRoom(Section section) {
    if (section.takesRoom()) {
      PENDING.getAndAdd(this, -1);
    }
  }

  private void unlink(@Nullable Section before, Section section) {
    if (before == null) {
      first = section.next;
    } else {
      before.next = section.next;
    }
    if (last == section) {
      last = before;
    }
    if (searched == section) {
      searched = before;
    }
    section.next = null;
  }

  private @Nullable Section after(Section section) {
    return section.next != null ? section.next : extendFront();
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
