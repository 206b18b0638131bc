package io.starvefree.park.internal.readers;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.atomic.AtomicReferenceFieldUpdater;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the {@link ReadHolds} that count a hold, and lists them for monitoring.
 *
 * <p>A record has a seat in one list, which it vacates with its last hold and takes again with its
 * next. Once the list is long, those who leave or add a seat unlink the vacant ones, at a cost of
 * two steps for each such change. So little is kept for threads that have ended, and no cleaning
 * thread is needed.
 */
final class Registry {
  /** A list no longer than this is left alone, so that its threads keep their seats. */
  private static final int KEPT_SEATS = 1_024;

  /** The occupant of a seat that can never be taken again. */
  private static final Object REMOVED = new Object();

  private static final AtomicReferenceFieldUpdater<Seat, Object> OCCUPANT =
      AtomicReferenceFieldUpdater.newUpdater(Seat.class, Object.class, "occupant");

  private static final AtomicReference<@Nullable Seat> NEWEST = new AtomicReference<>();
  private static final AtomicInteger SEATS = new AtomicInteger();
  private static final AtomicInteger SWEEPERS = new AtomicInteger();

  /** The changes since the last sweep. Plain and racy: a lost one only delays the next sweep. */
  private static int changes;

  private Registry() {}

  static final class Seat {
    volatile @Nullable Object occupant;

    /** Is the seat itself until it has been linked, and then changed only by a sweep. */
    volatile @Nullable Seat older = this;

    /** For a monitor. A thread that stalls while it links a seat hides the older ones. */
    @Nullable Seat next() {
      Seat next = older;
      return next == this ? null : next;
    }
  }

  /** Seats a record, and returns the seat. It waits for nobody. */
  static Seat enter(ReadHolds holds, @Nullable Seat last) {
    if (last != null && (OCCUPANT.compareAndSet(last, null, holds) || last.occupant == holds)) {
      return last;
    }
    sweepIfDue();
    Seat seat = new Seat();
    seat.occupant = holds;
    SEATS.incrementAndGet();
    seat.older = NEWEST.getAndSet(seat);
    return seat;
  }

  /** Vacates a seat. Neither waits nor allocates. */
  static void leave(Seat seat) {
    // Release: pairs with a sweep's CAS, though nothing depends on the order.
    OCCUPANT.lazySet(seat, null);
    sweepIfDue();
  }

  private static void sweepIfDue() {
    int seats = SEATS.get();
    if (seats > KEPT_SEATS && ++changes > seats / 2 && SWEEPERS.compareAndSet(0, 1)) {
      try {
        changes = 0;
        sweep();
      } finally {
        SWEEPERS.set(0);
      }
    }
  }

  /** Unlinks the seats of no use, but the newest. It stops at one that is still being linked. */
  private static void sweep() {
    int removed = 0;
    Seat kept = NEWEST.get();
    while (kept != null) {
      Seat seat = kept.older;
      if (seat == null || seat.older == seat) {
        break;
      }
      Object occupant = seat.occupant;
      if ((occupant == null || (occupant instanceof ReadHolds holds && holds.hasObsoleteCounts()))
          && OCCUPANT.compareAndSet(seat, occupant, REMOVED)) {
        kept.older = seat.older;
        removed++;
      } else {
        kept = seat;
      }
    }
    SEATS.addAndGet(-removed);
  }

  static @Nullable Seat newest() {
    return NEWEST.get();
  }
}
