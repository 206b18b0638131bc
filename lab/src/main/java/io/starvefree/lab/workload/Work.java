package io.starvefree.lab.workload;

/** Work that takes time and touches no memory: rounds of Marsaglia's xorshift. */
public final class Work {
  /** The standard workload's rounds inside the lock, about 15 ns. */
  public static final int STANDARD_HOLD = 8;

  /** The standard workload's rounds outside the lock, about 30 ns. */
  public static final int STANDARD_THINK = 16;

  /** Up to here, a call would be a large part of the work. */
  private static final int MOST_INLINED_ROUNDS = 64;

  private static final int CALIBRATION_ROUNDS = 20_000;
  private static final int CALIBRATION_SAMPLES = 1_500;

  private static final int EXERCISE_CALLS = 10_000;
  private static final int EXERCISE_ROUNDS = 500;

  private Work() {}

  /** Advances a non-zero state. Each round needs the one before, so none can be skipped. */
  public static long spin(long state, int rounds) {
    return rounds > MOST_INLINED_ROUNDS ? spinApart(state, rounds) : advance(state, rounds);
  }

  /**
   * The measuring JVMs are told not to inline this. Compiled as one with a lock's code, the same
   * loop can take a third longer beside one lock than beside another.
   */
  private static long spinApart(long state, int rounds) {
    return advance(state, rounds);
  }

  private static long advance(long state, int rounds) {
    long next = state;
    for (int round = 0; round < rounds; round++) {
      next ^= next << 13;
      next ^= next >>> 7;
      next ^= next << 17;
    }
    return next;
  }

  /** Does a mix's work, cut short and with no lock, often enough for the JIT to take it up. */
  public static void exercise(Mix mix) {
    long state = 1;
    for (int call = 0; call < EXERCISE_CALLS && state != 0; call++) {
      state = spin(state, Math.min(mix.holdRounds(), EXERCISE_ROUNDS));
      state = spin(state, Math.min(mix.thinkRounds(), EXERCISE_ROUNDS));
    }
  }

  /** Times a round on this machine: the best of many samples, each too short to be preempted. */
  public static double nanosPerRound() {
    long state = System.nanoTime() | 1;
    long best = Long.MAX_VALUE;
    for (int sample = 0; sample < CALIBRATION_SAMPLES; sample++) {
      long start = System.nanoTime();
      state = spin(state, CALIBRATION_ROUNDS);
      best = Math.min(best, System.nanoTime() - start);
    }
    if (state == 0) {
      throw new AssertionError("xorshift never reaches zero; the test keeps the work alive");
    }
    return (double) Math.max(best, 1) / CALIBRATION_ROUNDS;
  }
}
