package io.starvefree.park.internal.combining;

import java.util.concurrent.atomic.AtomicIntegerFieldUpdater;
import java.util.concurrent.atomic.AtomicLongFieldUpdater;
import java.util.concurrent.atomic.AtomicReferenceFieldUpdater;
import org.jspecify.annotations.Nullable;

/**
 * The state of a {@link Combiner}, and each atomic step on it.
 *
 * <pre>
 * part       meaning
 * HELD       a thread has the lock
 * UNSETTLED  the line may not be empty, though the count says so
 * TENDED     the holder is at work on the line, and not inside a section
 * SWEEPING   a joiner is removing withdrawn sections. It begins only while TENDED is clear
 * count      the sections in line, and one more for each of them that its waiter has withdrawn
 * </pre>
 *
 * While TENDED is set, other threads only add to the count and end a sweep, so the word never
 * returns to what the holder has read.
 *
 * <p>A section can run before its joiner has counted it, so the count can be too low, even below
 * zero. UNSETTLED keeps the word from passing for FREE meanwhile, which would let a newcomer
 * overtake.
 *
 * <p>Field updaters stand in for {@code VarHandle}s because those allocate when each call is first
 * linked.
 */
abstract class LockWord {
  private static final long FREE = 0;
  private static final long HELD = 1;
  private static final long UNSETTLED = 2;
  private static final long TENDED = 4;
  private static final long SWEEPING = 8;
  private static final int COUNT_SHIFT = 4;
  private static final long ONE_SECTION = 1L << COUNT_SHIFT;

  private static final AtomicLongFieldUpdater<LockWord> WORD =
      AtomicLongFieldUpdater.newUpdater(LockWord.class, "word");
  private static final AtomicIntegerFieldUpdater<LockWord> ORPHANED =
      AtomicIntegerFieldUpdater.newUpdater(LockWord.class, "orphaned");
  private static final AtomicReferenceFieldUpdater<LockWord, @Nullable Thread> SENTRY =
      AtomicReferenceFieldUpdater.newUpdater(LockWord.class, Thread.class, "sentry");

  volatile long word;

  /**
   * 1 if the word says HELD though its holder has left, having no stack for the calls that unlock.
   * A store needs none.
   */
  volatile int orphaned;

  /**
   * A sleeping waiter, whom such a holder can find without a call. The waiter writes this and then
   * reads {@link #orphaned}, and the holder does the reverse, so one of them sees the other.
   */
  volatile @Nullable Thread sentry;

  static long count(long seen) {
    return seen >> COUNT_SHIFT;
  }

  static boolean isSweeping(long seen) {
    return (seen & SWEEPING) != 0;
  }

  final boolean isHeld() {
    return (word & HELD) != 0 && orphaned == 0;
  }

  final boolean tryTakeFree() {
    return WORD.compareAndSet(this, FREE, HELD);
  }

  /** Fails if anybody has joined since {@link #tryTakeFree}. */
  final boolean tryLeaveFree() {
    return WORD.compareAndSet(this, HELD, FREE);
  }

  /**
   * Takes the lock, to tend the line. One attempt is enough, and more could go on for ever: whoever
   * changed the word has taken the lock, or will try for it next.
   */
  final boolean tryTake() {
    long seen = word;
    if ((seen & HELD) == 0) {
      return WORD.compareAndSet(this, seen, seen | HELD | TENDED);
    }
    if (orphaned == 0 || !ORPHANED.compareAndSet(this, 1, 0)) {
      return false;
    }
    tendLine();
    return true;
  }

  final void addToCount(int change) {
    WORD.getAndAdd(this, change * ONE_SECTION);
  }

  /** Counts the oldest section out, and leaves the line to sweepers while it runs. */
  final void enterSection() {
    WORD.getAndAdd(this, -ONE_SECTION - TENDED);
  }

  /** Keeps new sweeps off the line. One that has begun shows in the word. */
  final void tendLine() {
    WORD.getAndAdd(this, TENDED);
  }

  /** Unsettles the word, since a sweep may remove a withdrawal that is not yet counted. */
  final boolean tryBeginSweep(long seen) {
    return (seen & (TENDED | SWEEPING)) == 0
        && WORD.compareAndSet(this, seen, seen | SWEEPING | UNSETTLED);
  }

  final void endSweep(int removed) {
    WORD.getAndAdd(this, -removed * ONE_SECTION - SWEEPING);
  }

  /** Fails if the word has changed since it was read. */
  final boolean tryGiveUp(long seen, boolean drained) {
    boolean settled = drained && count(seen) == 0;
    return WORD.compareAndSet(this, seen, settled ? FREE : (seen & ~(HELD | TENDED)) | UNSETTLED);
  }

  /** Cannot fail. An addition will do, since nobody else changes these flags while it is TENDED. */
  final void giveUpRegardless() {
    WORD.getAndAdd(this, (~word & UNSETTLED) - HELD - TENDED);
  }

  /** A timed waiter takes only an empty post, since it may leave while others still sleep. */
  final void postSentry(Thread thread, boolean timed) {
    if (timed) {
      SENTRY.compareAndSet(this, null, thread);
    } else {
      sentry = thread;
    }
  }

  final void relieveSentry(Thread thread) {
    if (sentry == thread) {
      SENTRY.compareAndSet(this, thread, null);
    }
  }
}
