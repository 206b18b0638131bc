package io.starvefree.agent.meter;

import io.starvefree.agent.bridge.Carrier;
import io.starvefree.agent.bridge.Probe;
import io.starvefree.agent.bridge.Tag;
import java.util.concurrent.atomic.AtomicLongFieldUpdater;
import org.jspecify.annotations.Nullable;

/**
 * The waiters of one lock. The first hangs it on the lock, and the last takes it off again.
 * Meanwhile the lock counts its turns.
 *
 * <p>A waiter's overtakes are the turns taken during its wait, less one for each thread that was
 * waiting before it. That is exact if those are all served first, and too low by at most their
 * number if not. A thread that got in just before the waiter came can add one. On a fair lock only
 * the turns of untimed tries are counted, and each of them is an overtake.
 */
final class Crowd extends Tag {
  /** Stays negative however many late threads add to it. */
  private static final long DISSOLVED = Long.MIN_VALUE;

  private static final AtomicLongFieldUpdater<Crowd> WAITERS =
      AtomicLongFieldUpdater.newUpdater(Crowd.class, "waiters");

  private final Probe place;

  private volatile long waiters;

  /** Set by the sampler while readers, whom it cannot name, keep the lock for long. */
  private volatile @Nullable Hold longRead;

  private Crowd(Probe place) {
    this.place = place;
  }

  /** Gives the lock's crowd, which may have dissolved by the time that the caller joins it. */
  static Crowd of(Carrier lock) {
    while (true) {
      Tag tag = lock.tag();
      if (tag instanceof Crowd crowd && crowd.waiters >= 0) {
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
  long join(Carrier lock) {
    long ahead = WAITERS.getAndIncrement(this);
    return ahead < 0 ? -1 : lock.turns() + (place.runsFair() ? 0 : ahead);
  }

  void blame(@Nullable Hold hold) {
    longRead = hold;
  }

  @Nullable Hold longRead() {
    return longRead;
  }

  void leave(Carrier lock) {
    // Only a joiner can fail the exchange, and it takes the duty over.
    if (WAITERS.decrementAndGet(this) == 0 && WAITERS.compareAndSet(this, 0, DISSOLVED)) {
      lock.replaceTag(this, place);
    }
  }
}
