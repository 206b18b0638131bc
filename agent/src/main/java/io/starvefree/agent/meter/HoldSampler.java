package io.starvefree.agent.meter;

import io.starvefree.agent.bridge.Carrier;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/**
 * Times some of a place's holds, a few at a time. Each thread's first holds are all candidates, and
 * later ones fewer and fewer, each weighing as much as those that it stands for.
 */
final class HoldSampler {
  /** The chance halves after this many acquisitions, and again each time that they double. */
  private static final int FIRST_HOLDS = 32;

  private static final int HEAVIEST = 512;
  private static final int SLOTS = 8;

  /** A permit that another thread releases leaves its sample open, until it is this old. */
  private static final long STALE_NANOS = TimeUnit.SECONDS.toNanos(1);

  /** Scatters the counts, so that the samples do not fall in step with a loop of the program's. */
  private static final long GOLDEN_RATIO = 0x9E3779B97F4A7C15L;

  /** Has numbers in place of references, so that an open sample keeps nothing alive. */
  private record Sample(long thread, int lock, boolean shared, long weight, long startedAt) {
    boolean isCallers(Carrier carrier) {
      return thread == ThreadIds.current() && lock == System.identityHashCode(carrier);
    }
  }

  private final Durations holds = new Durations();

  /** Threads that share a slot may race to set it, which only loses a sample. */
  private final AtomicReferenceArray<@Nullable Sample> open = new AtomicReferenceArray<>(SLOTS);

  /** Takes the count of acquisitions in the caller's stripe. */
  void acquired(Carrier lock, boolean shared, long count) {
    long weight = Math.min(HEAVIEST, Long.highestOneBit(count / FIRST_HOLDS * 2 + 1));
    if ((((count * GOLDEN_RATIO) >>> Integer.SIZE) & (weight - 1)) == 0) {
      start(lock, shared, weight);
    }
  }

  private void start(Carrier lock, boolean shared, long weight) {
    Sample earlier = open.get(slot());
    int identity = System.identityHashCode(lock);
    // An open sample of a lock that the caller now has to itself is that of a thread in await.
    boolean free =
        earlier == null
            || (!shared && earlier.lock() == identity)
            || System.nanoTime() - earlier.startedAt() > STALE_NANOS;
    if (free && lock.holds(shared) == 1) {
      long thread = ThreadIds.current();
      open.set(slot(), new Sample(thread, identity, shared, weight, System.nanoTime()));
    }
  }

  void releasing(Carrier lock, boolean shared) {
    Sample sample = open.get(slot());
    if (sample != null
        && sample.shared() == shared
        && sample.isCallers(lock)
        && lock.holds(shared) == 1) {
      long nanos = System.nanoTime() - sample.startedAt();
      open.set(slot(), null);
      holds.add(nanos, sample.weight());
    }
  }

  /** Forgets the caller's sample, whose time is not all a hold. */
  void abandon(Carrier lock) {
    Sample sample = open.get(slot());
    if (sample != null && sample.isCallers(lock)) {
      open.set(slot(), null);
    }
  }

  private static int slot() {
    return ThreadIds.stripe() % SLOTS;
  }

  /** Gives null if no hold has been timed. */
  @Nullable Long median() {
    Durations copy = holds.copy();
    return copy.count() == 0 ? null : copy.percentile(50);
  }
}
