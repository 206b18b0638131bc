package io.starvefree.park.internal.line;

import io.starvefree.park.internal.platform.Arrivals;
import java.util.concurrent.atomic.AtomicReferenceFieldUpdater;
import org.jspecify.annotations.Nullable;

/**
 * The server's work: it moves arrivals into the list, removes those who gave up, and grants the
 * head for as long as the resource allows. It wakes nobody, and leaves a note of who is due.
 *
 * <p><b>Grant against cancel.</b> The two race on one CAS in the {@link Waiter}. A canceller that
 * loses keeps the grant, and a server that loses gives back what it took.
 *
 * <p><b>A pass may throw at any call,</b> as when the stack runs out. Each step that cannot be
 * repeated is therefore followed at once by a plain store that records it, and the next pass goes
 * on from there:
 *
 * <pre>
 * stage    the waiter                      the resource
 * NEW      is on its way, or in the inbox  counts it
 * LISTED   is in the list                  counts it
 * TAKEN    is the head, not yet told       has set its share aside
 * SETTLED  has a final status              owes it nothing
 * </pre>
 */
@SuppressWarnings("NonAtomicVolatileUpdate") // Only the server changes the count.
final class Pass {
  private static final byte NEW = 0;
  private static final byte LISTED = 1;
  private static final byte TAKEN = 2;
  private static final byte SETTLED = 3;

  /** With the next limit, bounds the work of one pass. */
  private static final int MAX_GRANTS = 64;

  private static final int MAX_CHORES = 256;

  private static final AtomicReferenceFieldUpdater<Pass, Waiter> CANCELLED =
      AtomicReferenceFieldUpdater.newUpdater(Pass.class, Waiter.class, "cancelled");
  private static final AtomicReferenceFieldUpdater<Pass, Waiter> UNCALLED =
      AtomicReferenceFieldUpdater.newUpdater(Pass.class, Waiter.class, "uncalled");

  final Resource resource;
  final Arrivals<Waiter> inbox = new Arrivals<>();
  final WaiterList list = new WaiterList();

  /** The granted threads that need waking. For the server only. */
  @Nullable Waiter sleepers;

  /** The head's thread, if it needs waking before its turn. For the server only. */
  @Nullable Thread roused;

  /** How many waiters are LISTED, for monitoring. */
  private volatile int listed;

  /** A stack of cancelled waiters that may still be in the list. Only the server pops. */
  private volatile @Nullable Waiter cancelled;

  /** A stack of granted waiters that have no thread, and are still to be called back. */
  private volatile @Nullable Waiter uncalled;

  Pass(Resource resource) {
    this.resource = resource;
  }

  /** Asks the next pass to remove a waiter that has cancelled. */
  void forget(Waiter waiter) {
    push(CANCELLED, waiter);
  }

  /** How many wait, without a walk along the list. Any thread may ask. */
  int length() {
    int leaving = 0;
    Waiter quitter = cancelled;
    for (int left = MAX_CHORES; quitter != null && left > 0; left--) {
      // Plain and racy: at worst the estimate is low while the server removes this one.
      leaving += quitter.stage == LISTED ? 1 : 0;
      quitter = quitter.link;
    }
    return Math.max(0, listed - leaving);
  }

  /** Takes the waiters that are due a call back, linked oldest first. Any thread may call it. */
  @Nullable Waiter takeUncalled() {
    Waiter newest = uncalled == null ? null : UNCALLED.getAndSet(this, null);
    Waiter oldest = null;
    while (newest != null) {
      Waiter waiter = newest;
      newest = waiter.link;
      waiter.link = oldest;
      oldest = waiter;
    }
    return oldest;
  }

  private void push(AtomicReferenceFieldUpdater<Pass, Waiter> stack, Waiter waiter) {
    Waiter top;
    do {
      top = stack.get(this);
      waiter.link = top;
    } while (!stack.compareAndSet(this, top, waiter));
  }

  /**
   * Makes one pass, and returns whether it left work undone.
   *
   * @param tired whether to stop at a head that has a thread, which can then take over
   */
  boolean run(boolean tired) {
    Waiter halfDone = list.head;
    if (halfDone != null && halfDone.stage != LISTED) {
      remove(halfDone);
    }
    boolean unfinished = admitArrivals();
    unfinished |= removeCancelled();
    int grants = 0;
    for (Waiter head = list.head; head != null; head = list.head) {
      if (head.isWaiting()) {
        if (grants == MAX_GRANTS || (tired && !head.threadless)) {
          return true;
        }
        if (!resource.tryTake(head)) {
          roused = resource.rouse(head) ? head.thread : null;
          return unfinished;
        }
        head.stage = TAKEN;
        listed--;
        grants++;
      }
      remove(head);
    }
    resource.idle();
    return unfinished;
  }

  private boolean admitArrivals() {
    for (int chores = 0; chores < MAX_CHORES; chores++) {
      Waiter arrival = inbox.oldest();
      if (arrival == null) {
        return false;
      }
      if (arrival.stage == NEW) {
        list.link(arrival);
        arrival.stage = LISTED;
        listed++;
      }
      if (!arrival.isWaiting()) {
        remove(arrival);
      }
      inbox.dropOldest();
    }
    return true;
  }

  private boolean removeCancelled() {
    for (int chores = 0; chores < MAX_CHORES; chores++) {
      Waiter top = cancelled;
      if (top == null) {
        return false;
      }
      remove(top);
      // If another has been pushed on top, this one comes round again, with nothing left to do.
      CANCELLED.compareAndSet(this, top, top.link);
    }
    return true;
  }

  /** Takes a waiter out of the list, if it is there. It has cancelled, or its share is taken. */
  private void remove(Waiter waiter) {
    if (waiter.previous == null) {
      return;
    }
    if (waiter.stage == LISTED) {
      resource.settle(waiter);
      resource.withdraw(waiter);
      listed--;
    } else if (waiter.stage == TAKEN) {
      resource.settle(waiter);
      int found = waiter.moveUnlessFinal(Waiter.GRANTED);
      if (found == Waiter.CANCELLED) {
        resource.giveBack(waiter);
      } else if (waiter.threadless) {
        push(UNCALLED, waiter);
      } else if (found == Waiter.PARKED) {
        waiter.link = sleepers;
        sleepers = waiter;
      }
    }
    waiter.stage = SETTLED;
    list.unlink(waiter);
  }
}
