package io.starvefree.park;

import io.starvefree.park.internal.platform.Handles;
import io.starvefree.park.internal.platform.Platform;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/**
 * The wait queue under the semaphore, the mutex and the reader-writer lock.
 *
 * <p><b>Joining.</b> A waiter <em>announces</em> itself with one add on the state word, which ends
 * the fast paths and tells releasers to serve the line. It <em>arrives</em> with one swap into the
 * {@link Inbox}. Then it asks for a pass, since the last release may have come before its link.
 *
 * <p><b>Serving.</b> The consumer (see {@link ConsumerRole}) moves arrivals into the list, takes
 * the lock on behalf of the head, and marks the head granted. It never waits for a producer: one
 * that stalls between its swap and its link hides those behind it, and its own pass reveals them.
 * An announcement is removed only when its waiter is unlinked, so an inbox that looks empty clears
 * nothing.
 *
 * <p><b>Cancelling.</b> Grant and cancel race on one CAS in the {@link Waiter}. A canceller that
 * loses keeps the grant; a consumer that loses gives back what it took. A canceller that wins
 * pushes itself on a stack for the consumer to unlink, asks for a pass, and stays a short while for
 * the result. So, unless the consumer is stalled for milliseconds, its next attempt does not meet
 * its own announcement, and timeouts do not outrun the consumer.
 *
 * <p><b>No lost wake-up.</b> Each event that could let the head in (a release, an arrival, a
 * cancellation) is followed by a pass, unless the head is awake and owes one itself. All fields
 * here are volatile, so a releaser that looks at the head either sees a waiter, or is seen by the
 * pass that puts that waiter there.
 */
@SuppressWarnings("serial") // Subclasses are written as their serial forms.
abstract class WaitQueue extends WaiterList {
  /** The low bits of the state word count announcements. Subclasses own the rest. */
  static final int WAITER_BITS = 21;

  static final long WAITER = 1;
  static final long WAITERS = (1L << WAITER_BITS) - 1;

  /** Leaves the count room for threads that have passed the check and not yet added. */
  static final int MAX_WAITERS = 2_000_000;

  /**
   * Races for the word that a caller may lose before it joins the line, so that it can't starve.
   */
  static final int BEFORE_JOINING = 4;

  /** For a caller that will not join, and so should fail only if the lock is unavailable. */
  static final int UNTIL_DECIDED = Integer.MAX_VALUE;

  /** Bounds one thread's work for others. The next head carries on a longer run. */
  private static final int MAX_GRANTS = 64;

  private static final int MAX_ADMISSIONS = 256;

  private static final VarHandle STATE = Handles.field(MethodHandles.lookup(), "state", long.class);
  private static final VarHandle INBOX =
      Handles.field(MethodHandles.lookup(), "inbox", Object.class);
  private static final VarHandle CANCELLED =
      Handles.field(MethodHandles.lookup(), "cancelled", Waiter.class);

  private volatile long state;

  /** An {@link Inbox}, its {@link Inbox.Retiring} marker, or null while nobody waits. */
  private volatile @Nullable Object inbox;

  /** The stack of cancelled waiters that may still be linked. */
  private volatile @Nullable Waiter cancelled;

  WaitQueue(long initialState) {
    state = initialState;
  }

  /** Takes what the head asks for and removes its announcement, in one step, if it is due now. */
  abstract boolean tryTake(Waiter head);

  /** What {@link #tryTake} adds to the state word for this waiter, besides the announcement. */
  abstract long share(Waiter waiter);

  /** Adds a waiter's announcement to the state word. */
  void announce(Waiter waiter) {
    addToState(WAITER);
  }

  /** Called by the consumer to unlink a waiter that is being granted or has cancelled. */
  void depart(Waiter waiter) {
    unlink(waiter);
  }

  /**
   * Called by the consumer for a head that it could not grant. Returns whether to unpark it.
   *
   * @param advanced whether the consumer has just granted the waiter ahead
   */
  boolean prepare(Waiter head, boolean advanced) {
    // Waking it now overlaps its wake-up with the new holder's work.
    return advanced && Polling.wakesEarly(head) && head.move(Waiter.PARKED, Waiter.SPINNING);
  }

  /** Called by the consumer when it finds the list empty. */
  void idle() {}

  /** Lets a watching waiter pick its moment, for at most the given time. */
  void watch(Waiter waiter, long nanos) {}

  /** Whether the line always moves by hand-offs, so that those behind the head are due soon. */
  boolean isStrict() {
    return true;
  }

  /** The name that the user gave, if any. */
  @Nullable String name() {
    return null;
  }

  final long state() {
    return state;
  }

  final boolean casState(long expected, long wanted) {
    return STATE.compareAndSet(this, expected, wanted);
  }

  /** Adds to the state word and returns what it held before. */
  final long addToState(long delta) {
    return (long) STATE.getAndAdd(this, delta);
  }

  static boolean hasWaiters(long word) {
    return (word & WAITERS) != 0;
  }

  @Override
  final int announced() {
    return (int) (state & WAITERS);
  }

  /**
   * Gives a waiter its place in a bounded number of steps, or throws and leaves no trace. The
   * caller must follow with {@link #serveOnArrival}.
   */
  final void join(Waiter waiter) {
    if (announced() >= MAX_WAITERS) {
      throw new Error("Maximum waiter count exceeded");
    }
    waiter.arrivedAt = Platform.nanoTime();
    announce(waiter);
    try {
      openInbox().offer(waiter);
    } catch (Throwable outOfMemory) {
      addToState(-WAITER);
      serve();
      throw outOfMemory;
    }
  }

  /** Ends a wait. Returns false if it is too late, and the waiter has been granted. */
  final boolean cancel(Waiter waiter) {
    byte found = waiter.moveUnlessFinal(Waiter.CANCELLED);
    if (found < Waiter.GRANTED) {
      Waiter top;
      do {
        top = cancelled;
        waiter.link = top;
      } while (!CANCELLED.compareAndSet(this, top, waiter));
      serve();
      Polling.awaitRemoval(waiter);
    }
    return found != Waiter.GRANTED;
  }

  /** Ends a wait whose thread is about to throw, passing on a grant that came first. */
  final void abandon(Waiter waiter) {
    if (!cancel(waiter)) {
      addToState(-share(waiter));
      serve();
    }
  }

  /** Sees to it that a pass begins after this call does. Neither waits nor allocates. */
  final void serve() {
    if (requestPass(false)) {
      consume();
    }
  }

  final void serveOnArrival() {
    // The offer's link is only a release store. The fence orders it before our read of the role,
    // and pairs with the consumer's exchange of the role before it polls.
    VarHandle.fullFence();
    if (requestPass(true)) {
      consume();
    }
  }

  /**
   * Makes passes until it may leave the role. Unparking comes last: the woken thread often takes
   * this one's processor, and the line would stall if it still held the role. Only a stay of
   * several passes unparks sooner.
   */
  private void consume() {
    Waiter sleepers = null;
    Waiter lastSleeper = null;
    Thread roused = null;
    try {
      boolean unfinished;
      int passes = 0;
      do {
        if (passes >= PASSES_UNTIL_TIRED) {
          // Those already granted must not sleep through a long stay.
          wake(sleepers, roused);
          sleepers = null;
          lastSleeper = null;
          roused = null;
        }
        int grants = 0;
        unfinished = admitArrivals();
        removeCancelled();
        Waiter first = liveHead();
        for (; first != null && grants < MAX_GRANTS && tryTake(first); first = liveHead()) {
          grants++;
          if (grant(first)) {
            if (lastSleeper == null) {
              sleepers = first;
            } else {
              lastSleeper.link = first;
            }
            lastSleeper = first;
          }
        }
        if (first == null) {
          idle();
          retireInbox();
        } else if (grants == MAX_GRANTS ? delegate(first) : prepare(first, grants > 0)) {
          wake(null, roused);
          roused = first.thread;
        }
      } while (!finishPass(++passes, unfinished));
    } catch (Throwable failure) {
      abandonRole();
      throw failure;
    } finally {
      wake(sleepers, roused);
    }
  }

  /** Completes a grant that {@link #tryTake} began. Returns whether the waiter needs unparking. */
  private boolean grant(Waiter waiter) {
    depart(waiter);
    byte found = waiter.moveUnlessFinal(Waiter.GRANTED);
    if (found == Waiter.CANCELLED) {
      addToState(-share(waiter));
      waiter.removed = true;
    }
    return found == Waiter.PARKED;
  }

  /** Leaves the rest of a long run to the head: a watcher asks for a pass when it stops. */
  private static boolean delegate(Waiter head) {
    return head.moveUnlessFinal(Waiter.WATCHING) == Waiter.PARKED;
  }

  private static void wake(@Nullable Waiter sleepers, @Nullable Thread roused) {
    for (Waiter sleeper = sleepers; sleeper != null; sleeper = sleeper.link) {
      Platform.unpark(sleeper.thread);
    }
    if (roused != null) {
      Platform.unpark(roused);
    }
  }

  /** Moves arrivals into the list. Returns whether it stopped before the inbox ran dry. */
  private boolean admitArrivals() {
    if (!(inbox instanceof Inbox arrivals)) {
      return false;
    }
    for (int admitted = 0; admitted < MAX_ADMISSIONS; admitted++) {
      Waiter arrival = arrivals.relaxedPoll();
      if (arrival == null) {
        return false;
      }
      link(arrival);
      if (!arrival.isWaiting()) {
        remove(arrival);
      }
    }
    return true;
  }

  private void removeCancelled() {
    Waiter waiter = cancelled == null ? null : (Waiter) CANCELLED.getAndSet(this, (Waiter) null);
    for (; waiter != null; waiter = waiter.link) {
      // Otherwise it is gone already, or is still in the inbox and goes when it is admitted.
      if (waiter.previous != null) {
        remove(waiter);
      }
    }
  }

  private @Nullable Waiter liveHead() {
    Waiter first = head();
    while (first != null && !first.isWaiting()) {
      remove(first);
      first = head();
    }
    return first;
  }

  private void remove(Waiter gaveUp) {
    addToState(-WAITER);
    depart(gaveUp);
    gaveUp.removed = true;
  }

  /**
   * Finds or installs the inbox, for a caller that has announced itself. The announcement stops any
   * retirement that has yet to check, so the loop meets at most one, and ends in three turns.
   */
  private Inbox openInbox() {
    while (true) {
      Object found = inbox;
      if (found instanceof Inbox open) {
        return open;
      }
      Inbox wanted = found instanceof Inbox.Retiring marker ? marker.inbox : Inbox.borrow(this);
      if (INBOX.compareAndSet(this, found, (Object) wanted)) {
        return wanted;
      }
    }
  }

  /**
   * Returns the inbox to the pool if nobody is announced. We mark and then count, and a joiner
   * announces and then looks, so either we see the joiner or it sees the mark and takes it down.
   */
  private void retireInbox() {
    if (hasWaiters(state) || !(inbox instanceof Inbox open)) {
      return;
    }
    Object marker = open.retiring;
    inbox = marker;
    if (hasWaiters(state)) {
      inbox = open;
    } else if (INBOX.compareAndSet(this, marker, (Object) null)) {
      open.giveBack(this);
    }
  }
}
