package io.starvefree.tests.cores;

import static io.starvefree.tests.cores.Times.MICROSECOND;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * The loads that have a name, and those drawn from a seed. In all of them each thread has a core.
 */
final class Loads {
  static final double USUAL_MISS = 50;
  static final double FAST_WAKE_UP = 9 * MICROSECOND;
  static final double SLOW_WAKE_UP = 30 * MICROSECOND;

  static final List<Load> NINE =
      List.of(
          lock(8, 1, 200, 1_000, FAST_WAKE_UP),
          lock(32, 1, 200, 1_000, FAST_WAKE_UP),
          lock(32, 1, 200, 10_000, FAST_WAKE_UP),
          lock(32, 10, 200, 10_000, FAST_WAKE_UP),
          lock(8, 100, 200, 1_000, FAST_WAKE_UP),
          lock(32, 100, 200, 10_000, FAST_WAKE_UP),
          lock(32, 100, 1_000, 50_000, FAST_WAKE_UP),
          lock(16, 100, 2_000, 100_000, SLOW_WAKE_UP),
          lock(128, 100, 1_000, 400_000, SLOW_WAKE_UP));

  static final List<Load> SEMAPHORES =
      List.of(
          semaphore(8, 2, 1_000, 3_000, FAST_WAKE_UP),
          semaphore(32, 4, 2_000, 20_000, FAST_WAKE_UP),
          semaphore(64, 8, 10_000, 100_000, SLOW_WAKE_UP));

  private Loads() {}

  private static Load lock(int cores, int writePercent, int hold, int think, double wakeUp) {
    return new Load(cores, cores, writePercent, 0, hold, think, USUAL_MISS, wakeUp);
  }

  private static Load semaphore(int cores, int permits, int hold, int think, double wakeUp) {
    return new Load(cores, cores, 100, permits, hold, think, USUAL_MISS, wakeUp);
  }

  /** Draws mutexes, reader-writer locks and semaphores in turn. A longer draw begins the same. */
  static List<Load> draw(int count, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    return IntStream.range(0, count)
        .mapToObj(index -> drawOne(random, index % 3 == 1, index % 3 == 2))
        .toList();
  }

  private static Load drawOne(SplittableRandom random, boolean isReadWrite, boolean isSemaphore) {
    int cores = oneOf(random, 8, 16, 32, 64, 128);
    int threads = cores * oneOf(random, 2, 3, 4, 4) / 4;
    Load saturated =
        new Load(
            cores,
            threads,
            isReadWrite ? oneOf(random, 1, 3, 10, 30) : 100,
            isSemaphore ? Math.min(oneOf(random, 1, 2, 4, 8), threads / 2) : 0,
            twoDigits(logUniform(random, 100, 5_000)),
            0,
            twoDigits(logUniform(random, 25, 100)),
            random.nextBoolean() ? FAST_WAKE_UP : SLOW_WAKE_UP);
    // The threads ask for between a fifth and twice as much as a good lock could serve.
    double demand = logUniform(random, 0.2, 2);
    return saturated.withThink(twoDigits(threads * saturated.serviceTime() / demand));
  }

  private static int oneOf(SplittableRandom random, int... choices) {
    return choices[random.nextInt(choices.length)];
  }

  private static double logUniform(SplittableRandom random, double least, double most) {
    return least * StrictMath.pow(most / least, random.nextDouble());
  }

  /** So that the load as printed is the load that ran. */
  private static double twoDigits(double time) {
    return Times.round(time, 2).doubleValue();
  }
}
