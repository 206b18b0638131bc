package io.starvefree.tests.soak;

import java.util.SplittableRandom;

/** A fresh primitive, and what the threads of one round do to it. */
interface Workload {
  /** Performs one random operation, and ends holding nothing. */
  void step(SplittableRandom random) throws InterruptedException;

  /**
   * Checks that the threads, now ended, left the primitive as good as new. A step accepts any
   * refusal, so this also makes each attempt that may fail where it must succeed.
   */
  void checkIdle() throws InterruptedException;

  /** A timeout from one nanosecond to a quarter of a millisecond, spread evenly in scale. */
  static long timeoutNanos(SplittableRandom random) {
    return 1L << random.nextInt(19);
  }
}
