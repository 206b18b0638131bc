package io.starvefree.park.internal.readers;

import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicReference;

/**
 * Keeps every thread's {@link ReadHolds} for as long as the thread can use it, or it records a
 * hold. There is no cleaning thread, which would outlive a redeployed application: each new record
 * pays for a look at a few old ones.
 */
final class Registry {
  /** More than one, so that the sweep outruns the arrivals. */
  private static final int LIVE_PER_SWEEP = 4;

  private static final int DEAD_PER_SWEEP = 256;

  private static final Queue<Entry> ENTRIES = new ConcurrentLinkedQueue<>();

  /** Where the last sweep stopped. Null while a thread sweeps, and the others then don't. */
  private static final AtomicReference<Iterator<Entry>> SWEEP =
      new AtomicReference<>(ENTRIES.iterator());

  private Registry() {}

  /** The handle goes when a pool clears its thread's thread-locals, though the thread lives on. */
  private record Entry(
      ReadHolds holds, WeakReference<Thread> thread, WeakReference<Object> handle) {
    boolean isDead() {
      Thread user = thread.get();
      return (user == null || !user.isAlive() || handle.get() == null) && holds.holder == null;
    }
  }

  /** Keeps the current thread's record, which it reaches through the given handle. */
  static void add(ReadHolds holds, Object handle) {
    sweep();
    ENTRIES.add(
        new Entry(holds, new WeakReference<>(Thread.currentThread()), new WeakReference<>(handle)));
  }

  static List<ReadHolds> all() {
    sweep();
    List<ReadHolds> all = new ArrayList<>();
    for (Entry entry : ENTRIES) {
      all.add(entry.holds());
    }
    return all;
  }

  private static void sweep() {
    Iterator<Entry> entries = SWEEP.getAndSet(null);
    if (entries == null) {
      return;
    }
    try {
      entries = entries.hasNext() ? entries : ENTRIES.iterator();
      int live = 0;
      int dead = 0;
      while (live < LIVE_PER_SWEEP && dead < DEAD_PER_SWEEP && entries.hasNext()) {
        if (entries.next().isDead()) {
          entries.remove();
          dead++;
        } else {
          live++;
        }
      }
    } finally {
      SWEEP.set(entries);
    }
  }
}
