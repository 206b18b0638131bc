package io.starvefree.simulator.internal.hooks;

import java.util.Random;
import java.util.concurrent.ThreadLocalRandom;

/** Takes the place of {@link ThreadLocalRandom}, and draws from the run's own seed. */
public final class SimulatedRandom extends Random {
  private static final long serialVersionUID = 1;
  private static final SimulatedRandom INSTANCE = new SimulatedRandom();
  private static final SimulatedThreadLocal<Integer> PROBE = new SimulatedThreadLocal<>();

  private SimulatedRandom() {}

  public static SimulatedRandom current() {
    return INSTANCE;
  }

  @Override
  protected int next(int bits) {
    return (int) (JdkCalls.seed() >>> (Long.SIZE - bits));
  }

  // The rest are for the copies of java.util.concurrent.

  public static void localInit() {}

  public static int getProbe() {
    Integer probe = PROBE.get();
    return probe == null ? advanceProbe(0) : probe;
  }

  public static int advanceProbe(int unused) {
    int probe = nextSecondarySeed();
    PROBE.set(probe);
    return probe;
  }

  /** Never zero. */
  public static int nextSecondarySeed() {
    return (int) JdkCalls.seed() | Integer.MIN_VALUE;
  }
}
