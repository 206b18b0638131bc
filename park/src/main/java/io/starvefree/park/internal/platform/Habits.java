package io.starvefree.park.internal.platform;

import static io.starvefree.park.internal.platform.Heuristics.HOT_LOOP_NANOS;
import static io.starvefree.park.internal.platform.Heuristics.HOT_NANOS;

/**
 * How each thread has used contended locks lately. It is one table for the process, so that nothing
 * is allocated for a thread. It is plain and racy, and threads may share an entry: only speed
 * depends on it.
 */
public final class Habits {
  private static final int THREADS = 256;

  // An entry has a cache line of its own.
  private static final int ENTRY_LONGS = 8;
  private static final int THREAD = 0;
  private static final int CONTENDED_AT = 1;
  private static final int HOT_AT = 2;

  private static final long[] TABLE = new long[THREADS * ENTRY_LONGS];

  private Habits() {}

  private static int entryOf(long thread) {
    return ((int) thread & (THREADS - 1)) * ENTRY_LONGS;
  }

  /**
   * Notes that the current thread is overtaking, ending a wait or releasing to a waiter, on any
   * lock.
   */
  public static void noteContention(long now) {
    long thread = Platform.numberOf(Thread.currentThread());
    TABLE[entryOf(thread) + CONTENDED_AT] = now;
    TABLE[entryOf(thread) + THREAD] = thread;
  }

  /** Whether it was noted after the given time. False, too, if another has taken its entry. */
  public static boolean hasContendedSince(long time) {
    long thread = Platform.numberOf(Thread.currentThread());
    int entry = entryOf(thread);
    return TABLE[entry + THREAD] == thread && TABLE[entry + CONTENDED_AT] - time > 0;
  }

  /** Notes that the current thread has found a lock taken. If it is straight back, it is hot. */
  public static void noteReturn(long now) {
    if (hasContendedSince(now - HOT_NANOS)) {
      TABLE[entryOf(Platform.numberOf(Thread.currentThread())) + HOT_AT] = now;
    }
  }

  /** Whether the current thread could keep a lock busy by itself, as far as is known. */
  public static boolean isHot() {
    int entry = entryOf(Platform.numberOf(Thread.currentThread()));
    long hotAt = TABLE[entry + HOT_AT];
    return hotAt != 0 && Math.abs(TABLE[entry + CONTENDED_AT] - hotAt) < HOT_LOOP_NANOS;
  }
}
