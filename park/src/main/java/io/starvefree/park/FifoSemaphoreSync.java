package io.starvefree.park;

/**
 * A semaphore's state word and its rules. Above the count of waiters, the word holds the permits as
 * a signed number. Newcomers take permits only from a word with no waiters, which is all that
 * arrival order needs.
 */
@SuppressWarnings("serial") // Written as its serial form.
final class FifoSemaphoreSync extends WaitQueue {
  private static final long PERMIT = 1L << WAITER_BITS;

  /**
   * Below this, releasing a permit is one add. The field is wider than an int, so no race can
   * overflow it.
   */
  private static final long FAR_FROM_MAXIMUM = Integer.MAX_VALUE / 2;

  FifoSemaphoreSync(int permits) {
    super(permits * PERMIT);
  }

  private static long permits(long word) {
    return word >> WAITER_BITS;
  }

  int availablePermits() {
    return (int) Math.max(Integer.MIN_VALUE, Math.min(Integer.MAX_VALUE, permits(state())));
  }

  /** Takes permits if nobody waits, losing at most so many races for the word. */
  boolean tryAcquire(int wanted, int attempts) {
    for (int left = attempts; left > 0; left--) {
      long word = state();
      if (hasWaiters(word) || permits(word) < wanted) {
        return false;
      }
      if (casState(word, word - wanted * PERMIT)) {
        return true;
      }
    }
    return false;
  }

  /** Takes permits, in line if need be. The parameters and result are {@link Wait#inLine}'s. */
  boolean acquire(int wanted, boolean interruptible, long nanos) {
    return tryAcquire(wanted, BEFORE_JOINING)
        || Wait.inLine(this, new Waiter(Request.PERMITS, wanted), interruptible, nanos);
  }

  void release(int count) {
    boolean safe = count == 1 && permits(state()) < FAR_FROM_MAXIMUM;
    long before = safe ? addToState(PERMIT) : adjust(count);
    Waiter head = hasWaiters(before) ? head() : null;
    if (head != null && permits(before) + count >= head.amount) {
      serve();
    }
  }

  /** Changes the permits within the range of an int, and returns the word that it replaced. */
  long adjust(int change) {
    while (true) {
      long word = state();
      if (change > 0 && permits(word) + change > Integer.MAX_VALUE) {
        throw new Error("Maximum permit count exceeded");
      }
      if (permits(word) + change < Integer.MIN_VALUE) {
        throw new Error("Permit count underflow");
      }
      if (casState(word, word + change * PERMIT)) {
        return word;
      }
    }
  }

  int drain() {
    while (true) {
      long word = state();
      long permits = Math.min(permits(word), Integer.MAX_VALUE);
      if (permits == 0 || (permits > 0 && hasWaiters(word))) {
        return 0;
      }
      if (casState(word, word - permits * PERMIT)) {
        if (hasWaiters(word)) {
          // Clearing a debt lets in a waiter that asked for no permits.
          serve();
        }
        return (int) permits;
      }
    }
  }

  @Override
  long share(Waiter waiter) {
    return -waiter.amount * PERMIT;
  }

  @Override
  boolean tryTake(Waiter head) {
    for (long word = state(); permits(word) >= head.amount; word = state()) {
      if (casState(word, word + share(head) - WAITER)) {
        return true;
      }
    }
    return false;
  }

  private Object writeReplace() {
    return new SerialForms.SemaphoreV1(availablePermits());
  }
}
