package io.starvefree.simulator.internal.memory;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Vector clocks. A clock stands for the steps that are known, and so for the writes that those
 * steps made or saw.
 *
 * <p>A thread has two entries. Its reads that do not acquire count under one of their own, because
 * a store-store fence passes on the thread's writes without them. Two more entries hold times in
 * the one order of all volatile writes and full fences.
 */
public final class Clocks {
  /** The most threads that a run may start, the first included. */
  public static final int MAX_THREADS = 16;

  static final int WIDTH = 2 * MAX_THREADS + 2;

  /** The volatile writes up to this time are known. */
  static final int TOTAL = 0;

  /** The latest time that happens before. It makes nothing known, except to volatile reads. */
  static final int LATEST = WIDTH - 1;

  /** Knows nothing. Never written. */
  static final int[] NONE = blank();

  private Clocks() {}

  static int[] blank() {
    return new int[WIDTH];
  }

  static int writesOf(int thread) {
    return 2 * thread + 1;
  }

  static int readsOf(int thread) {
    return 2 * thread + 2;
  }

  static void join(int[] into, int[] other) {
    if (other != NONE) {
      for (int entry = 0; entry < WIDTH; entry++) {
        into[entry] = Math.max(into[entry], other[entry]);
      }
    }
  }

  static int[] intersection(int[] one, int[] other) {
    int[] common = blank();
    Arrays.setAll(common, entry -> Math.min(one[entry], other[entry]));
    return common;
  }

  /** Changes neither, and may return either. */
  static int[] union(int[] one, int @Nullable [] other) {
    if (other == null || other == NONE) {
      return one;
    }
    if (one == NONE) {
      return other;
    }
    int[] both = one.clone();
    join(both, other);
    return both;
  }
}
