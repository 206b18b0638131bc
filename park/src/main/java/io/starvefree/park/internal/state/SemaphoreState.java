package io.starvefree.park.internal.state;

import io.starvefree.core.Fairness;
import io.starvefree.park.internal.gate.Word;
import io.starvefree.park.internal.line.Waiter;
import io.starvefree.park.internal.waiting.Wait;
import java.util.concurrent.atomic.AtomicLongFieldUpdater;
import org.jspecify.annotations.Nullable;

/**
 * A counting semaphore. The top 33 bits of the {@link Word} hold the permits, as a signed number.
 *
 * <p>That leaves 8 bits to count overtakes. So an overtaker that finds them half used asks for a
 * pass, which moves the count into the gate. If that pass is late, the gate only shuts early.
 *
 * <p>A thread can be in line although there are permits for everyone, since it joins after losing a
 * bounded number of races. A try that will not wait may therefore take what is left over once every
 * waiter's request is covered, even at a shut gate. That takes nothing from anyone in line.
 *
 * <p>The free permits never pass the capacity, so a request above it always misses the fast path,
 * and only the slow paths look for one.
 */
@SuppressWarnings("serial") // Subclasses are written as their serial forms.
public abstract class SemaphoreState extends LockState {
  public static final int NO_CAPACITY = -1;

  private static final int OVERTAKE_FIELD = 0xFF;
  private static final int PERMIT_SHIFT = 31;
  private static final long PERMIT = 1L << PERMIT_SHIFT;

  /**
   * Below this, releasing a permit is one add. The field is wider than an int, so no race can
   * overflow it.
   */
  private static final long FAR_FROM_MAXIMUM = Integer.MAX_VALUE / 2;

  private static final AtomicLongFieldUpdater<SemaphoreState> EXCESS =
      AtomicLongFieldUpdater.newUpdater(SemaphoreState.class, "excess");

  /** What waiters want beyond one permit each. It rises before they announce themselves. */
  private transient volatile long excess;

  /** The most permits that may be free or be asked for, or {@link #NO_CAPACITY}. */
  public final int capacity;

  protected SemaphoreState(int permits, Fairness fairness, @Nullable String name, int capacity) {
    super(fairness, name, permits * PERMIT);
    this.capacity = capacity;
  }

  /** Returns a number of permits that a user gave, if it is valid. */
  public static int checked(int permits) {
    if (permits < 0) {
      throw new IllegalArgumentException("the number of permits must not be negative: " + permits);
    }
    return permits;
  }

  /** Returns a number of permits that somebody asks for, if it could ever be granted. */
  public final int withinCapacity(int wanted) {
    if (capacity != NO_CAPACITY && wanted > capacity) {
      throw new IllegalArgumentException(
          "cannot acquire " + wanted + " permits: the capacity is " + capacity);
    }
    return wanted;
  }

  private static long permits(long word) {
    return word >> PERMIT_SHIFT;
  }

  @Override
  public final int overtakeField() {
    return OVERTAKE_FIELD;
  }

  public final int availablePermits() {
    return (int) Math.max(Integer.MIN_VALUE, Math.min(Integer.MAX_VALUE, permits(word())));
  }

  private boolean tryQuickly(int wanted) {
    long word = word();
    return permits(word) >= wanted && tryEnterQuickly(word, -wanted * PERMIT);
  }

  public final boolean tryAcquire(int wanted) {
    return tryQuickly(wanted) || attempt(HoldKind.PERMITS, withinCapacity(wanted), UNTIL_DECIDED);
  }

  public final void acquireUninterruptibly(int wanted) {
    if (!tryQuickly(wanted)) {
      acquire(HoldKind.PERMITS, withinCapacity(wanted), false, Wait.FOREVER);
    }
  }

  /** Takes permits within a time, or with no limit for {@link Wait#FOREVER}. Zero tries once. */
  public final boolean acquire(int wanted, long nanos) throws InterruptedException {
    Wait.throwIfInterrupted();
    return tryQuickly(wanted)
        || acquireInterruptibly(HoldKind.PERMITS, withinCapacity(wanted), nanos);
  }

  @Override
  public final boolean attempt(HoldKind kind, int wanted, int races) {
    emptyOvertakeField();
    for (int left = races; left > 0; left--) {
      long word = word();
      long spare = permits(word) - wanted;
      if (spare < 0) {
        return false;
      }
      if (!Word.isShut(word)) {
        if (tryEnterOnce(word, -wanted * PERMIT)) {
          return true;
        }
      } else if (races != UNTIL_DECIDED || spare < Word.waiters(word) + excess) {
        return false;
      } else if (casWord(word, word - wanted * PERMIT)) {
        return true;
      }
    }
    return false;
  }

  private void emptyOvertakeField() {
    long word = word();
    if (Word.overtakes(word, OVERTAKE_FIELD) > OVERTAKE_FIELD / 2 && !Word.isShut(word)) {
      serve();
    }
  }

  @Override
  final boolean standInLine(Waiter waiter, Object blocker, boolean interruptible, long nanos) {
    expect(waiter.amount, 1);
    try {
      return super.standInLine(waiter, blocker, interruptible, nanos);
    } finally {
      expect(waiter.amount, -1);
    }
  }

  /** Notes a request before it joins the line, with 1, and once its wait is over, with -1. */
  public final void expect(int wanted, int sign) {
    if (wanted > 1) {
      EXCESS.getAndAdd(this, sign * (wanted - 1L));
    }
  }

  @Override
  public final void recordGrant(HoldKind kind) {}

  public final void releasePermits(int count) {
    if (count == 1 && capacity == NO_CAPACITY && permits(word()) < FAR_FROM_MAXIMUM) {
      release(-PERMIT);
    } else {
      adjust(count);
    }
  }

  /** Changes the permits within the capacity and the range of an int. */
  public final void adjust(int change) {
    long word;
    do {
      word = word();
      if (capacity != NO_CAPACITY && permits(word) + change > capacity) {
        throw overCapacity(change, permits(word));
      }
      if (change > 0 && permits(word) + change > Integer.MAX_VALUE) {
        throw new Error("Maximum permit count exceeded");
      }
      if (permits(word) + change < Integer.MIN_VALUE) {
        throw new Error("Permit count underflow");
      }
    } while (!tryRelease(word, -change * PERMIT));
  }

  /**
   * Returns permits that were really taken, and tells how many of them fitted. Fewer than all do
   * only after a stray release, and to refuse them all would lose the rest for good.
   */
  public final int giveBack(int count) {
    if (capacity == NO_CAPACITY) {
      releasePermits(count);
      return count;
    }
    return addWhatFits(count, true);
  }

  @Override
  public final void returnShare(Waiter waiter) {
    if (capacity == NO_CAPACITY) {
      super.returnShare(waiter);
    } else {
      addWhatFits(waiter.amount, false);
    }
  }

  private int addWhatFits(int count, boolean wakes) {
    long word;
    int fit;
    do {
      word = word();
      fit = (int) Math.min(count, capacity - permits(word));
    } while (wakes ? !tryRelease(word, -fit * PERMIT) : !casWord(word, word + fit * PERMIT));
    return fit;
  }

  public final IllegalStateException overCapacity(int released, long free) {
    return new IllegalStateException(
        "releasing "
            + released
            + " with "
            + free
            + " free would make "
            + (free + released)
            + " permits, but the capacity is "
            + capacity);
  }

  /** Takes every free permit, as one overtake if anyone waits, or clears a debt. */
  public final int drain() {
    emptyOvertakeField();
    while (true) {
      long word = word();
      long permits = Math.min(permits(word), Integer.MAX_VALUE);
      if (permits == 0 || (permits > 0 && Word.isShut(word))) {
        return 0;
      }
      if (permits > 0 && tryEnterOnce(word, -permits * PERMIT)) {
        return (int) permits;
      }
      if (permits < 0 && casWord(word, word - permits * PERMIT)) {
        // Clearing a debt lets in a waiter that asked for no permits.
        serve();
        return (int) permits;
      }
    }
  }

  @Override
  final boolean hasRoom(long word, HoldKind kind, int wanted) {
    return permits(word) >= wanted;
  }

  @Override
  public final long share(Waiter waiter) {
    return -waiter.amount * PERMIT;
  }
}
