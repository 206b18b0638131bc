package io.starvefree.park;

import static io.starvefree.park.LockWord.CLOSED;
import static io.starvefree.park.LockWord.SLOTS;
import static io.starvefree.park.LockWord.WATCHED;
import static io.starvefree.park.LockWord.admits;
import static io.starvefree.park.LockWord.has;

import io.starvefree.core.Fairness;
import io.starvefree.park.internal.platform.Platform;
import org.jspecify.annotations.Nullable;

/**
 * How a lock goes to the head of its line.
 *
 * <p>With the gate shut, the consumer hands the lock to the head, asleep or not. With it open, that
 * would leave the lock idle for a whole wake-up. So the head is woken to {@link Watch watch}, while
 * releasers, seeing WATCHED, skip the line altogether. When the watcher finds the lock left free,
 * or has watched long enough, it turns ready and asks for a pass. That pass clears WATCHED before
 * it looks at the lock, so it either grants the lock or leaves that to the next release.
 */
@SuppressWarnings("serial") // Subclasses are written as their serial forms.
abstract class LockLine extends OvertakingGate {
  /** Stands for this lock in the reader slots and in threads' hold counts, without retaining it. */
  final long id = Platform.nextLockId();

  LockLine(Fairness fairness, @Nullable String name, long counterStart) {
    super(fairness, name, counterStart);
  }

  /** Removes holds from the word, and serves the line if that may let the head in. */
  final void release(long shares) {
    long word = addToState(-shares) - shares;
    if (hasWaiters(word) && (word & (WATCHED | CLOSED)) != WATCHED) {
      serveIfAdmitted(word);
    }
  }

  private void serveIfAdmitted(long word) {
    Waiter head = head();
    if (head != null && admits(word, head)) {
      serve();
    }
  }

  /**
   * Switches the slots off if they are empty. Throughout the call, an announcement or a revocation
   * must keep readers from entering a slot behind the scan.
   */
  final void closeSlotsIfEmpty(int attempts) {
    if (has(state(), SLOTS) && ReaderSlots.isEmpty(id)) {
      for (int left = attempts; left > 0; left--) {
        long word = state();
        if (!has(word, SLOTS) || casState(word, word - SLOTS)) {
          return;
        }
      }
    }
  }

  @Override
  final long share(Waiter waiter) {
    return LockWord.share(waiter.request);
  }

  @Override
  final boolean tryTake(Waiter head) {
    adjustGate(head);
    long share = share(head);
    if (share == LockWord.WRITER) {
      closeSlotsIfEmpty(UNTIL_DECIDED);
    }
    byte status = head.status();
    if (status != Waiter.WATCHING && has(state(), WATCHED)) {
      addToState(-WATCHED);
    }
    for (long word = state(); admits(word, head); word = state()) {
      if (status != Waiter.READY && !handsOff(word, head)) {
        return false;
      }
      if (casState(word, (word & ~WATCHED) + share - WAITER)) {
        return true;
      }
    }
    return false;
  }

  @Override
  final boolean prepare(Waiter head, boolean advanced) {
    long word = state();
    if (handsOff(word, head)) {
      // If the gate has shut since tryTake looked, or the head now insists, another pass is due.
      return super.prepare(head, advanced);
    }
    head.move(Waiter.SPINNING, Waiter.WATCHING);
    boolean roused = admits(word, head) && head.move(Waiter.PARKED, Waiter.WATCHING);
    if (head.status() == Waiter.WATCHING && !has(word, WATCHED)) {
      addToState(WATCHED);
    }
    return roused;
  }

  /** Whether the head is given the lock without having to ask. */
  static boolean handsOff(long word, Waiter head) {
    return has(word, CLOSED) || head.request == Request.UPGRADE || head.insists;
  }
}
