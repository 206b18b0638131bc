package io.starvefree.simulator.internal.hooks;

import io.starvefree.simulator.internal.run.Actor;
import java.util.Objects;
import java.util.Random;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/**
 * Takes the place of {@link ThreadLocalRandom} and of an unseeded {@link Random}, and draws from
 * the run's own seed.
 */
public final class SimulatedRandom extends Random {
  private static final long serialVersionUID = 1;
  private static final SimulatedRandom INSTANCE = new SimulatedRandom();
  private static final SimulatedThreadLocal<Integer> PROBE = new SimulatedThreadLocal<>();

  /** Null unless the program has set a seed. */
  private transient @Nullable Random seeded;

  /** False while the superclass's constructor sets a seed of its own. */
  private final boolean isMade;

  private SimulatedRandom() {
    isMade = true;
  }

  public static SimulatedRandom current() {
    return INSTANCE;
  }

  public static Random unseeded() {
    return new SimulatedRandom();
  }

  @Override
  @SuppressWarnings("UnsynchronizedOverridesSynchronized") // One thread runs at a time.
  public void setSeed(long seed) {
    if (isMade) {
      if (this == INSTANCE) {
        throw new UnsupportedOperationException();
      }
      seeded = Objects.requireNonNullElseGet(seeded, Random::new);
      RealCall.touch(seeded);
      seeded.setSeed(seed);
    }
  }

  @Override
  protected int next(int bits) {
    if (seeded != null) {
      RealCall.touch(seeded);
      return seeded.nextInt() >>> (Integer.SIZE - bits);
    }
    Actor.caller().run.program.initialisers.noteRandomNumber();
    return (int) (JdkCalls.seed() >>> (Long.SIZE - bits));
  }

  /** The superclass's would keep a second number for whoever asks next. */
  @Override
  @SuppressWarnings("UnsynchronizedOverridesSynchronized") // One thread runs at a time.
  public double nextGaussian() {
    RealCall.touch(seeded);
    return (seeded == null ? new Random(nextLong()) : seeded).nextGaussian();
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
