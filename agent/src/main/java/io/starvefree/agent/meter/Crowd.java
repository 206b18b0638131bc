package io.starvefree.agent.meter;

import io.starvefree.agent.bridge.Carrier;
import io.starvefree.agent.bridge.Probe;
import io.starvefree.agent.bridge.Tag;
import java.util.concurrent.atomic.AtomicLongFieldUpdater;
import org.jspecify.annotations.Nullable;

/**
 * The waiters of one lock, and the turns taken while they wait. The first waiter hangs it on the
 * lock, and the last takes it off again.
 *
 * <p>A waiter's overtakes are the turns taken during its wait, less one for each thread that was
 * waiting before it. That is exact if those are all served first, and too low by at most their
 * number if not. A thread that got in just before the waiter came can add one. On a fair lock only
 * the turns of untimed tries are counted, and each of them is an overtake.
 */
final class Crowd extends Tag {
  private static final int WAITER_BITS = 24;
  private static final long WAITERS = (1L << WAITER_BITS) - 1;
  private static final long TURN = 1L << WAITER_BITS;

  /** Stays negative however many late threads add to it. */
  private static final long DISSOLVED = Long.MIN_VALUE;

  private static final AtomicLongFieldUpdater<Crowd> WORD =
      AtomicLongFieldUpdater.newUpdater(Crowd.class, "word");

  private final Probe place;

  /** The turns above the count of waiters, so that one add gives a waiter both. */
  private volatile long word;

  /** Set by the sampler while readers, whom it cannot name, keep the lock for long. */
  private volatile @Nullable Hold longRead;

  private Crowd(Probe place) {
    this.place = place;
  }

  /** Gives the lock's crowd, which may have dissolved by the time that the caller joins it. */
  static Crowd of(Carrier lock) {
    while (true) {
      Tag tag = lock.tag();
      if (tag instanceof Crowd crowd && crowd.word >= 0) {
        return crowd;
      }
      Crowd fresh = new Crowd(tag.probe());
      if (lock.replaceTag(tag, fresh)) {
        return fresh;
      }
    }
  }

  @Override
  public Probe probe() {
    return place;
  }

  /** Gives the number of turns after which the caller's is due, or -1 if the crowd is gone. */
  long join() {
    long before = WORD.getAndIncrement(this);
    long ahead = place.runsFair() ? 0 : before & WAITERS;
    return before < 0 ? -1 : (before >> WAITER_BITS) + ahead;
  }

  void countTurn() {
    WORD.getAndAdd(this, TURN);
  }

  long turns() {
    return word >> WAITER_BITS;
  }

  void blame(@Nullable Hold hold) {
    longRead = hold;
  }

  @Nullable Hold longRead() {
    return longRead;
  }

  long overtakes(long due) {
    return Math.max(0, turns() - due);
  }

  void leave(Carrier lock) {
    // Only a turn or a joiner can fail the exchange, and a joiner takes the duty over.
    for (long seen = WORD.decrementAndGet(this); seen >= 0 && (seen & WAITERS) == 0; seen = word) {
      if (WORD.compareAndSet(this, seen, DISSOLVED)) {
        lock.replaceTag(this, place);
        return;
      }
    }
  }
}
